// Follows docs/guides.md as a reader would: saves each file that it shows, and runs each command.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { htmlToLine } from '../src/text/html.ts';
import { makeIndex, project } from './support/bundle.ts';
import { makePdf } from './support/documents.ts';
import { makeRepository } from './support/git.ts';
import { startGitHub } from './support/github.ts';
import { makePicture } from './support/pictures.ts';
import { pathsOn, show } from './support/remote.ts';
import { checkedOut, succeed } from './support/runner.ts';
import { readText, readTree, writeTree } from './support/tree.ts';

const [, ...sections] = readText(project, 'docs/guides.md').split(/^## /m);
const untried = new Map(sections.map((text) => [text.split('\n')[0], text]));

/** Every block of a guide is either commands, or a file that the sentence before it names. */
function snippetsOf(text) {
  const [files, commands] = [{}, []];
  for (const [, path, language, block] of text.matchAll(/(?:`([^`\n]+)`:\n\n)?^```(\w+)\n(.*?)^```$/gms)) {
    if (language === 'sh') commands.push(...block.trim().split('\n'));
    else files[path ?? assert.fail(`no file is named for:\n${block}`)] = block;
  }
  return { files, commands };
}

function guide(title, check) {
  const text = untried.get(title);
  untried.delete(title);
  test(title, (t) => check(snippetsOf(text), t));
}

/** Gives the site and what the commands printed. None of them may have anything to complain of. */
function follow({ files, commands }, ownFiles) {
  const cwd = writeTree(makeRepository(ownFiles), files);
  const printed = commands.map((command) => {
    const [program, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    assert.equal(program, 'make-index');
    const { status, stdout, stderr } = makeIndex(args, { cwd });
    assert.deepEqual([status, stderr], [0, ''], command);
    return stdout;
  });
  return { site: readTree(join(cwd, '_site')), printed };
}

guide('Lecture notes', (snippets) => {
  const { site } = follow(snippets, {
    'notes/syllabus.pdf': makePdf({ title: 'Plan of the course', pages: 3 }),
    'notes/week-1.pdf': makePdf(),
    'notes/week-1.aux': '\\relax',
    'notes/week-2.md': '# Vorticity\n\n$$\\omega = \\nabla \\times u$$\n',
    'notes/README.md': 'Lectures are on Mondays.',
    'notes/solutions/week-1.txt': '42',
  });
  assert.match(htmlToLine(site['index.html']), /Plan of the course.*3 pp\..*before Monday.*on Mondays/);
  for (const page of ['index.html', 'week-2.md.html']) assert.match(site[page], /<math/);
  assert.match(site['newsfeed.rss'], /week-1\.pdf/);
  assert.doesNotMatch(JSON.stringify(site), /solutions|week-1\.aux/);
});

guide('A data set', (snippets) => {
  const { site } = follow(snippets, { 'data/2024.csv': 'time,level\n0,1.5\n' });
  const [entry] = JSON.parse(site['index.json']).entries;
  assert.match(entry.description, /^Water level/);
  assert.equal(site.SHA256SUMS, `${entry.sha256}  2024.csv\n`);
  assert.match(site['newsfeed.rss'], /March has been corrected.*an hour fast/s);
});

guide('Release downloads with checksums', (snippets) => {
  const { site } = follow(snippets, { 'downloads/v1.9/app.zip': 'old', 'downloads/v1.10/app.zip': 'new' });
  const sum = createHash('sha256').update('new').digest('hex');
  assert.match(htmlToLine(site['index.html']), /v1\.10.*v1\.9/);
  assert.equal(site['v1.10/SHA256SUMS'], `${sum}  app.zip\n`);
  assert.ok(site['v1.10/index.html'].includes(sum));
  assert.match(site['newsfeed.rss'], /v1\.10\/app\.zip/);
});

guide('Reports from CI', async ({ files }, t) => {
  const github = await startGitHub(t, { Makefile: 'reports:\n' });
  const { bare } = github.repository;
  for (const run of ['41', '42']) {
    const workflow = files['.github/workflows/reports.yml'].replace(/\$\{\{ github.run_number }}/, run);
    const inputs = parse(workflow).jobs.report.steps.at(-1).with;
    const workspace = checkedOut(github);
    writeTree(join(workspace, inputs.root), {
      'coverage/index.html': `<p>Run ${run}</p>`,
      'tests.txt': 'ok',
    });
    const { outputs } = await succeed(github, { workspace, inputs });
    assert.equal(outputs.warnings, '0');
  }
  assert.ok(pathsOn(bare, 'gh-pages').includes('runs/41/tests.txt'));
  assert.equal(show(bare, 'gh-pages', 'runs/42/coverage/index.html'), '<p>Run 42</p>');
  for (const run of ['41', '42'])
    assert.ok(show(bare, 'gh-pages', 'runs/index.html').includes(`href="${run}/"`));
});

guide('Photos', (snippets) => {
  const { site } = follow(snippets, { 'photos/harbour/dawn.jpg': makePicture('jpg') });
  assert.match(site['index.html'], /<title>Summer 2024/);
  assert.match(site['harbour/index.html'], /class="grid".*thumbnails\/\w+\.webp.*The north quay/s);
});

guide('Keeping files private', (snippets) => {
  const withheld = ['drafts/plan.txt', 'pay.xlsx', '.notes', 'run.log'];
  const files = {
    ...snippets.files,
    '.gitignore': '*.log\n',
    ...Object.fromEntries(withheld.map((path) => [`public/${path}`, 'Not for you'])),
  };
  const { site, printed } = follow({ ...snippets, files }, { 'public/hello.txt': 'Hello' });
  assert.equal(site['hello.txt'], 'Hello');
  assert.doesNotMatch(JSON.stringify(site), /Not for you|plan\.txt|pay\.xlsx|run\.log/);
  for (const path of withheld) assert.match(printed[0], new RegExp(`^withheld +${path} `, 'm'));
});

test('every guide is tried', () => assert.deepEqual([...untried.keys()], []));
