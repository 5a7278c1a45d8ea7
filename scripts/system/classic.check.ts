import { join } from 'node:path';
import { project } from '../../test/support/bundle.ts';
import { testClassicCases } from '../../test/support/classic.ts';

testClassicCases(join(project, '../shared/cases/classic'));
