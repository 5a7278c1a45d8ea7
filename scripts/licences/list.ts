import type { Notice } from './notices.ts';

const RULE = '='.repeat(80);

/** The SPDX expression for code that is under all of these. */
export function allOf(licences: readonly string[]): string {
  const terms = licences.flatMap((licence) => {
    const bare = licence.replace(/^\(([^()]*)\)$/, '$1');
    // OR binds less tightly than AND.
    return / OR |\(/.test(bare) ? `(${bare})` : bare.split(' AND ');
  });
  return [...new Set(terms)].sort().join(' AND ');
}

/** The text of licenses.txt. */
export function licenceList(ownLicence: string, notices: readonly Notice[]): string {
  const head = `make-index is under the ${ownLicence} licence. This folder also holds the code that is listed below.
Its JavaScript has been bundled and minified, apart from that in vips/.

All together: ${allOf([ownLicence, ...notices.map(({ licence }) => licence)])}
`;
  const entries = notices.map(
    ({ title, licence, text }) => `${RULE}\n${title}\nSPDX: ${licence}\n\n${text}\n`,
  );
  return [head, ...entries].join('\n');
}
