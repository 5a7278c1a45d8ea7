import assert from 'node:assert/strict';

/** `atLeast` keeps a search that finds nothing in the release from passing. */
export function assertStillThere(then, now, atLeast) {
  assert.ok(then.length >= atLeast, `only ${then.length} were found in the release`);
  assert.deepEqual(
    then.filter((each) => !now.includes(each)),
    [],
  );
}

/** Each field at any depth with its type, such as `.problems[].line: number`. */
export function fieldsOf(value, path = '') {
  if (value === undefined) return [];
  if (value === null || typeof value !== 'object')
    return [`${path}: ${value === null ? 'null' : typeof value}`];
  if (value instanceof Uint8Array) return [`${path}: bytes`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
  return [...new Set([path, ...inner])];
}
