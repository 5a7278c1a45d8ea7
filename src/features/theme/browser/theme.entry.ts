// The page works without this script, and a part whose elements a template leaves out is skipped.
import { startChecksums } from './checksums.ts';
import { startFilter } from './filter.ts';
import { startGrid } from './grid.ts';
import { tidyLinks } from './links.ts';
import { centreCurrentPage, focusWhatScrolls } from './scrolling.ts';
import { startSearch } from './search.ts';
import { startSorting } from './sorting.ts';

tidyLinks();
startSorting();
startFilter();
startGrid();
startChecksums();
startSearch();
centreCurrentPage();
focusWhatScrolls();
