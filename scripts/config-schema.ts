import { type OptionRow, optionName } from '../src/options/row.ts';
import { BUILD_OPTIONS } from '../src/options/table.ts';

// An editor's YAML reader gives `title: 2024` a number and `reverse: yes` a string, and a build takes both.
// No value may be null: editors would offer that word, which a build reads as text.
const TEXT = ['string', 'number'];
const VALUES = {
  string: { type: TEXT },
  boolean: {
    type: ['boolean', 'string'],
    pattern: anyCase('true|false|yes|no|on|off'),
    patternErrorMessage: 'Write true or false.',
  },
  integer: {
    type: ['integer', 'string'],
    minimum: 0,
    maximum: 999_999_999,
    pattern: '^\\d{1,9}$',
    patternErrorMessage: 'Write a whole number.',
  },
  list: { type: ['array', ...TEXT], items: { type: TEXT } },
};

/** The JSON Schema of `.makeindex.yml`. It knows names and types; only a build checks addresses and paths. */
export function configSchema(): object {
  const properties = Object.entries<OptionRow>(BUILD_OPTIONS).map(([key, row]) => [
    optionName(key),
    {
      description: row.help,
      ...(row.choices ? { enum: row.choices } : VALUES[row.type]),
      default: row.default,
    },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: 'Written by "npm run generate" from the tables in src/options/.',
    title: '.makeindex.yml',
    description: 'The build options of makeindex-action.',
    // A file that holds only comments, as `init` writes it, is null.
    type: ['object', 'null'],
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

/** A schema's pattern has no flag to ignore case. */
function anyCase(words: string): string {
  return `^(${words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)})$`;
}
