import { folderOf } from '../io/paths.ts';
import { readHead } from '../io/read.ts';
import { readRootFile } from '../io/root-file.ts';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problems/problem.ts';
import { decodeAppended } from '../text/decode.ts';
import { Matcher, type Pattern } from './patterns.ts';

/** The ignore files of one name in a root. As in git, each rules its own folder, and a deeper one wins. */
export class IgnoreFiles {
  /** Those that have been read so far, and the given ones. */
  readonly patterns: Pattern[];
  /** The comments that could be names, such as `#tmp`. */
  readonly comments: Pattern[] = [];
  readonly #location: string;
  readonly #name: string;
  readonly #given: Pattern[];
  readonly #problems: Problem[];
  /** For each folder that has been read, whether any pattern applies in it. */
  readonly #isRuled = new Map<string, boolean>();
  #matcher: Matcher;

  /** The `given` patterns win over every file. */
  constructor(location: string, name: string, given: Pattern[], problems: Problem[]) {
    this.#location = location;
    this.#name = name;
    this.#given = this.#withoutComments(given);
    this.#problems = problems;
    this.patterns = [...this.#given];
    this.#matcher = new Matcher(location, this.#given);
  }

  /** For what lies directly in a folder, whose path is empty or ends in a slash. */
  matcherIn(folderPath: string): Matcher {
    this.hasPatternsFor(folderPath);
    return this.#matcher;
  }

  /** Whether any pattern applies in a folder. Reads its ignore file and those above it, each only once. */
  hasPatternsFor(folderPath: string): boolean {
    return this.#isRuled.get(folderPath) ?? this.#enter(folderPath, true);
  }

  /** Saves looking for the file in a subfolder that is known to lack it. */
  noteNoneIn(folderPath: string): void {
    if (folderPath !== '' && !this.#isRuled.has(folderPath)) this.#enter(folderPath, false);
  }

  /** Makes the matcher again, after a pattern has changed. */
  refresh(): void {
    this.#matcher = new Matcher(this.#location, this.#given);
    this.#matcher.add(this.patterns.slice(this.#given.length));
  }

  #enter(folderPath: string, mayHaveFile: boolean): boolean {
    const isRoot = folderPath === '';
    const isRuledAbove = isRoot
      ? this.#given.length > 0
      : this.hasPatternsFor(folderOf(folderPath.slice(0, -1)));
    // Git reads no ignore file in a folder that is ignored.
    const isRead = mayHaveFile && (isRoot || !this.#matcher.match(folderPath));
    const own = isRead ? this.#withoutComments(this.#read(folderPath)) : [];
    this.#matcher.add(own);
    for (const pattern of own) this.patterns.push(pattern);
    const isRuled = isRuledAbove || own.length > 0;
    this.#isRuled.set(folderPath, isRuled);
    return isRuled;
  }

  #read(base: string): Pattern[] {
    const file = base + this.#name;
    const faults: Problem[] = [];
    const source = readRootFile(this.#location, file, LIMITS.configBytes, faults);
    const appended = source && decodeAppended(readHead(this.#location + file, LIMITS.configBytes));
    if (appended === undefined) this.#problems.push(...faults);
    const content = appended ?? source?.text ?? '';
    if (/^\{\\rtf|\0/.test(content))
      this.#problems.push({
        severity: 'warning',
        code: 'site/pattern',
        file,
        message: 'is not plain text, so its patterns may match nothing',
        hint: 'save it as plain text in UTF-8',
      });
    return content
      .split('\n')
      .map((text, index) => ({ text, base, file, line: index + 1 }))
      .filter(({ text }) => text.trim() !== '');
  }

  #withoutComments(lines: Pattern[]): Pattern[] {
    for (const line of lines) if (/^#[^\s#]/.test(line.text)) this.comments.push(line);
    return lines.filter(({ text }) => !text.startsWith('#'));
  }
}
