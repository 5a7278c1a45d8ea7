import { provide } from '../../../browser/load.ts';
import { readCells } from './text/cells.ts';

declare module '../../../browser/load.ts' {
  interface LazyScripts {
    'viewer-table': typeof readCells;
  }
}

provide('viewer-table', readCells);
