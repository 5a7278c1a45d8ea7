// What actions/upload-pages-artifact does with the current folder: GNU tar, then GitHub's client at its default level.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import client from '@actions/artifact';

const folder = process.env.RUNNER_TEMP;
const tar = join(folder, 'artifact.tar');
execFileSync('tar', ['--dereference', '--hard-dereference', '--create', '--file', tar, '.']);
await client.uploadArtifact('github-pages', [tar], folder, { retentionDays: 1 });
