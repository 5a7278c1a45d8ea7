// What packages leave unsaid about the code that they ship. Look at a package's rows again when you update it.

/** Someone's code, and the terms of its use. texts/ has the text of each licence that is named here. */
export interface Work {
  name: string;
  /** An SPDX id. */
  licence: string;
  copyright: string;
}

/** The packages that name a licence and ship no text of it, each with its copyright line. */
export const WITHOUT_TEXT: Record<string, string> = {
  '@nodable/entities': 'Copyright (c) Amit Gupta',
  saxes: 'Copyright (c) Louis-Dominique Dubeau and Contributors',
};

/** By package, the works of others that its own files hold and its licence file does not name. */
export const INLINED: Record<string, Work[]> = {
  entities: [{ name: 'he', licence: 'MIT', copyright: 'Copyright Mathias Bynens' }],
  mrmime: [
    {
      name: 'mime-db',
      licence: 'MIT',
      copyright: 'Copyright (c) 2014 Jonathan Ong\nCopyright (c) 2015-2022 Douglas Christopher Wilson',
    },
  ],
  saxes: [{ name: 'sax', licence: 'ISC', copyright: 'Copyright (c) Isaac Z. Schlueter and Contributors' }],
  temml: [
    {
      name: 'KaTeX',
      licence: 'MIT',
      copyright: 'Copyright (c) 2013-2020 Khan Academy and other contributors',
    },
    {
      name: "MathJax's mhchem and physics extensions",
      licence: 'Apache-2.0',
      copyright:
        'Copyright (c) 2011-2015 The MathJax Consortium\nCopyright (c) 2015-2018 Martin Hensel\nCopyright (c) 2015-2016 Kolen Cheung',
    },
  ],
  undici: [{ name: 'llhttp', licence: 'MIT', copyright: 'Copyright Fedor Indutny, 2018' }],
  unpdf: [
    { name: 'PDF.js', licence: 'Apache-2.0', copyright: 'Copyright 2024 Mozilla Foundation' },
    {
      name: "PDF.js's loaders for OpenJPEG and qcms",
      licence: 'BSD-2-Clause',
      copyright: 'Copyright (c) 2024, 2025, Mozilla Foundation',
    },
    {
      name: "Brotli's decoder",
      licence: 'MIT',
      copyright: 'Copyright (c) 2009, 2010, 2013-2015 by the Brotli Authors',
    },
  ],
};
