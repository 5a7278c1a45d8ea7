import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { project } from '../../test/support/bundle.ts';

/** The folder in which a Debian package's files lie, unpacked but not installed. Fetches it the first time. */
export function unpackedPackage(name: string): string {
  const folder = join(project, '.cache', 'debian', name);
  if (fs.existsSync(folder)) return folder;
  const scratch = `${folder}.${process.pid}`;
  fs.mkdirSync(scratch, { recursive: true });
  try {
    execFileSync('apt-get', ['download', name], { cwd: scratch, stdio: 'pipe' });
    execFileSync('dpkg', ['-x', ...fs.readdirSync(scratch), 'root'], { cwd: scratch });
    fs.renameSync(join(scratch, 'root'), folder);
    return folder;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
