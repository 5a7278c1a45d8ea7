import type { Entry } from '../site/model.ts';

/** `image` is what a browser can show. */
const EXTENSIONS = {
  image: 'png jpg jpeg gif webp svg avif bmp ico',
  audio: 'mp3 ogg oga opus flac wav m4a aac mid',
  video: 'mp4 m4v webm mkv mov avi mpg mpeg ogv',
  archive: 'zip tar gz tgz bz2 xz zst lz 7z rar z',
  package: 'deb rpm apk dmg pkg msi exe appimage iso img jar whl bin',
  pdf: 'pdf',
  document: 'doc docx odt rtf epub ps djvu lect ppt pptx odp tex html htm xhtml',
  text: 'txt md markdown rst log asc sig sha256 bib',
  data: 'csv tsv xls xlsx ods json jsonl xml yml yaml toml rss nc h5 hdf fits parquet sqlite db dat sav',
  code: 'c h cc cpp hpp cs d f f90 go java js mjs ts jl lua m php pl pro py r rb rs sh sql css ipynb',
};

const TYPES = new Map(
  Object.entries(EXTENSIONS).flatMap(([type, list]) =>
    list.split(' ').map((extension) => [extension, type] as const),
  ),
);

export function fileType({ kind, name }: Entry): string {
  if (kind !== 'file') return name === '..' ? 'parent' : kind;
  const dot = name.lastIndexOf('.');
  return (dot >= 0 && TYPES.get(name.slice(dot + 1).toLowerCase())) || 'file';
}
