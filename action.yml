# Written by "npm run generate" from the tables in src/options/.
name: MakeIndex
description: "Publish a folder on the web: a page per directory, a sitemap and an RSS feed."
branding:
  icon: folder
  color: blue
inputs:
  root:
    description: Folder to publish, relative to the workspace.
    default: .
  token:
    description: Token for fetching, pushing and the Pages API.
    default: ${{ github.token }}
  checkout:
    description: Fetch the run's commit. With auto, only if no earlier step did. With false, use the workspace as it is, even what an earlier job left. One of auto, true, false.
    default: auto
  lfs:
    description: Download Git LFS files in that checkout.
    default: "false"
  submodules:
    description: Fetch submodules in that checkout. One of false, true, recursive.
    default: "false"
  publish:
    description: What to do with the site. With auto, deploy the default branch to Pages and only check the rest. One of auto, pages, artifact, commit, none.
    default: auto
  branch:
    description: Branch whose content the site replaces. Otherwise the generated files are committed in place.
  cname:
    description: Custom domain to write to that branch's CNAME file.
  target-folder:
    description: Replace only this folder of that branch.
  index-parents:
    description: Write a page for each folder above target-folder, and a feed of the runs at the top.
    default: "false"
  keep:
    description: Leave the files on that branch that match, in gitignore syntax. Repeat the flag, or give one per line.
  keep-last:
    description: Keep the newest N published folders beside target-folder, itself included, and delete the older ones.
  single-commit:
    description: Replace that branch's history with one commit, so that it does not grow for ever.
    default: "false"
  repository:
    description: Repository that has that branch, if it is not this one. The token must be able to write to it.
  commit-message:
    description: Message of the commit.
    default: Update the site
  author-name:
    description: Name of the commit's author.
    default: github-actions[bot]
  author-email:
    description: Address of the commit's author.
    default: 41898282+github-actions[bot]@users.noreply.github.com
  artifact-name:
    description: Name of the Pages artifact. An attempt of a run can upload each name once.
    default: github-pages
  deploy-timeout:
    description: How long to wait for a Pages deployment before cancelling it. Pages itself stops one after 600 seconds.
    default: "600"
  out:
    description: Write the site, with a copy of the published files, here and leave the root alone.
  base-url:
    description: Address of the published root. The sitemap and feed need it.
  title:
    description: Site title. Otherwise the root's .title, or the repository's or folder's name.
  language:
    description: "Language of the site's text. Default: en."
  sort:
    description: "Order of each list. Folders come first. One of natural, name, date, size. Default: natural."
  reverse:
    description: "Reverse that order. Default: false."
  exclude:
    description: Neither list nor publish what matches, in gitignore syntax. Repeat the flag, or give one per line.
  include:
    description: Publish and list what matches as ordinary files, even if it would be withheld or read as a sidecar. It cannot undo exclude.
  gitignore:
    description: "Leave out the files that git ignores. Default: false."
  hidden:
    description: "List and publish dotfiles, but never .git or .github. Default: false."
  fail-on:
    description: "What stops a build before it writes. One of error, warning, never. Default: error."
  classic:
    description: "Build as the C MakeIndex does. Default: false."
  force:
    description: "Rewrite outputs that have not changed. Default: false."
  overwrite:
    description: "Replace hand-written pages, and files in the output folder that no build put there. Default: false."
  input-index:
    description: "Template of the pages, relative to the root. Default: .index.html."
  input-sitemap:
    description: "Template of the sitemap, relative to the root. Default: .sitemap.xml."
  input-newsfeed:
    description: "Template of the feed, relative to the root. Default: .newsfeed.rss."
  output-index:
    description: "File name of each folder's page. Default: index.html."
  output-sitemap:
    description: "File name of the sitemap. Default: sitemap.xml."
  output-newsfeed:
    description: "File name of the feed. Default: newsfeed.rss."
  css:
    description: Style sheet to add to the built-in theme's.
  index-links:
    description: "Spell out index.html in links to folders, for object stores. Default: false."
  page-size:
    description: "Split the list of a larger folder into pages of this many rows; 0 never splits it. Default: 1000."
  previews:
    description: Write a page for each Markdown file. On by default with the built-in theme, except in place.
  thumbnails:
    description: Make thumbnails of pictures. On by default with the built-in theme, except in place.
  json-index:
    description: "Write index.json in each folder, for programs. Default: false."
  checksums:
    description: "Write SHA256SUMS in each folder. Default: false."
  feed:
    description: "Make the feed from .news files, or from the most recently added files. One of news, changes. Default: news."
  feed-limit:
    description: Most items in the feed; 0 for all. Otherwise all news, or 50 changes.
  metadata:
    description: "Read title, author, date and page count from documents. Default: true."
  catalog:
    description: "Also write .ascending.html, .descending.html and .recent.html wherever there are documents. Default: false."
  require-descriptions:
    description: "Warn of each folder that has no description. Default: false."
  group-writable:
    description: "Give everything that a build creates group write permission. Default: false."
  source-url:
    description: With an output folder, write only the pages and link each file to its home under this address.
  idl:
    description: "Write reference pages for IDL .pro files. Default: false."
  idl-user:
    description: "Leave what is private out of the IDL reference. Default: false."
  idl-overview:
    description: Overview file of the IDL library.
  idl-title:
    description: Title of the IDL reference. Otherwise the site title.
  idl-subtitle:
    description: Subtitle of the IDL reference.
  idl-footer:
    description: Footer of each IDL reference page.
  threads:
    description: Most threads that read and write files. Otherwise one per core, up to 4, for a large site.
outputs:
  path:
    description: Absolute path of the built site.
  pages:
    description: Number of pages made.
  errors:
    description: Number of errors.
  warnings:
    description: Number of warnings.
  artifact-id:
    description: Id of the uploaded Pages artifact.
  page-url:
    description: Address of the deployed site.
  changed:
    description: true if a commit was pushed, otherwise false.
  commit:
    description: Id of the pushed commit.
runs:
  using: node24
  main: dist/action.js
