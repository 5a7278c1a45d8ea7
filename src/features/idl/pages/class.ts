import { escapeText } from '../../../text/escape.ts';
import type { IdlClass } from '../classes.ts';
import { linkTo } from '../links.ts';
import type { Scope } from '../markup/render.ts';
import { targetOf } from '../names.ts';
import { code, definitions, type Fact, headed, lines, renderMembers } from './parts.ts';

export function renderClass(shown: IdlClass, scope: Scope): string {
  const { classes, concealedNames } = scope.library;
  const link = (each: IdlClass | string): string =>
    typeof each === 'string' ? code(each) : linkTo(targetOf(each), scope.page, code(each.name));
  const list = (members: readonly (IdlClass | string)[]): string | undefined =>
    members
      .filter((each) => typeof each !== 'string' || !concealedNames.has(`${each.toLowerCase()}__define`))
      .map(link)
      .join(', ') || undefined;
  const parents = new Set(shown.parents.map((name) => classes.find(name, shown.file) ?? name));
  const ancestors = classes.ancestorsOf(shown);
  const inherited = (kind: 'properties' | 'fields'): string => {
    const rows = ancestors.flatMap((ancestor): Fact[] => {
      if (typeof ancestor === 'string' || ancestor[kind].length === 0) return [];
      const links = ancestor[kind].map(({ name, id }) =>
        linkTo({ page: ancestor.file.page, id }, scope.page, code(name)),
      );
      return [[link(ancestor), links.join(', ')]];
    });
    return headed(3, `Inherited ${kind}`, definitions('idl-facts', rows));
  };
  return lines([
    `<h2 id="${shown.id}">Class ${escapeText(shown.name)}</h2>`,
    definitions('idl-facts', [
      ['Inherits', list([...parents])],
      ['Further ancestors', list(ancestors.filter((each) => !parents.has(each)))],
      ['Subclasses', list(shown.children)],
      ['Defined by', linkTo(targetOf(shown.definition), scope.page, code(shown.definition.name))],
    ]),
    renderMembers('Properties', shown.properties, scope, 3),
    inherited('properties'),
    renderMembers('Fields', shown.fields, scope, 3),
    inherited('fields'),
  ]);
}
