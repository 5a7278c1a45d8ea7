import { join } from 'node:path';
import { project } from '../support/bundle.ts';
import { testClassicCases } from '../support/classic.ts';

testClassicCases(join(project, 'test/fixtures/classic'));
