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
  dry-run:
    description: Print what would be added, replaced, deleted and left, and change nothing.
    default: "false"
  publish:
    description: What to do with the site. With auto, deploy the default branch to Pages and only check the rest. One of auto, pages, artifact, commit, none.
    default: auto
  branch:
    description: The branch whose content the site replaces. Without it, the generated files are committed in place.
  cname:
    description: The custom domain to write to that branch's CNAME file.
  target-folder:
    description: Replace only this folder of that branch.
  remove:
    description: Take down the run in target-folder, and mend the pages and the feed above it. No site is built.
    default: "false"
  index-parents:
    description: Write a page for each folder above target-folder, and a feed of the runs at the top.
    default: "false"
  keep:
    description: Leave the files on that branch that match, in gitignore syntax. Repeat the flag, or give one per line.
  keep-last:
    description: Keep the newest N runs beside target-folder, itself included, and delete the older ones that were published with this option or are named like it.
  single-commit:
    description: Replace that branch's history with one commit, so that it does not grow for ever.
    default: "false"
  repository:
    description: Repository that has that branch, if it is not this one. The token must be able to write to it.
  commit-message:
    description: The message of the commit.
    default: Update the site
  author-name:
    description: The name of the commit's author.
    default: github-actions[bot]
  author-email:
    description: The address of the commit's author.
    default: 41898282+github-actions[bot]@users.noreply.github.com
  artifact-name:
    description: Name of the Pages artifact. An attempt of a run can upload each name once.
    default: github-pages
  deploy-timeout:
    description: How long to wait for a Pages deployment before cancelling it. Pages itself stops one after 600 seconds.
    default: "600"
  out:
    description: Write the site to this folder, with a copy of each published file, and leave the root alone.
  base-url:
    description: The address at which the site will be published. The sitemap and the feed need it.
  source-url:
    description: Copy no files to the output folder, and link to them under this address instead.
  index-links:
    description: "End links to folders with index.html, for object stores and for browsing from disk. Default: false."
  overwrite:
    description: "Replace hand-written pages, and files in the output folder that no build put there. Default: false."
  force:
    description: "Write every output again, even if it has not changed. Default: false."
  group-writable:
    description: "Give everything that a build creates group write permission. Default: false."
  exclude:
    description: Neither list nor publish what matches, in gitignore syntax. Repeat the flag, or give one per line.
  include:
    description: Publish and list what matches as ordinary files, even if it would be withheld or read as a sidecar. It cannot undo exclude.
  gitignore:
    description: "Leave out the files that git ignores. Default: false."
  hidden:
    description: "List and publish dotfiles, but never .git or .github. Default: false."
  title:
    description: The site's title. By default it is the root's .title, or else the name of the repository or folder.
  language:
    description: "The language of the site's text. Default: en."
  sort:
    description: "The order of each list. Folders come first. One of natural, name, date, size. Default: natural."
  reverse:
    description: "Reverse the order of each list. Default: false."
  page-size:
    description: "Split the list of a larger folder into pages of this many rows; 0 never splits it. Default: 1000."
  css:
    description: A style sheet to add to the built-in theme's.
  previews:
    description: Write a page for each Markdown file. This is the default with the built-in theme, unless the site is built in place.
  thumbnails:
    description: Make thumbnails of pictures. This is the default with the built-in theme, unless the site is built in place.
  metadata:
    description: "Read title, author, date and page count from documents. Default: true."
  feed:
    description: "Make the feed from .news files, or from the most recently added files. One of news, changes. Default: news."
  feed-limit:
    description: The largest number of items in the feed; 0 means no limit. By default the feed has all news, or 50 changes.
  checksums:
    description: "Write SHA256SUMS in each folder. Default: false."
  json-index:
    description: "Write index.json in each folder, for programs. Default: false."
  catalog:
    description: "Also write .ascending.html, .descending.html and .recent.html wherever there are documents. Default: false."
  fail-on:
    description: "The kind of problem that stops a build before it writes. One of error, warning, never. Default: error."
  require-descriptions:
    description: "Warn about each folder that has no description. Default: false."
  input-index:
    description: "The template of the pages, relative to the root. Default: .index.html."
  input-sitemap:
    description: "The template of the sitemap, relative to the root. Default: .sitemap.xml."
  input-newsfeed:
    description: "The template of the feed, relative to the root. Default: .newsfeed.rss."
  output-index:
    description: "The file name of each folder's page. Default: index.html."
  output-sitemap:
    description: "The file name of the sitemap. Default: sitemap.xml."
  output-newsfeed:
    description: "The file name of the feed. Default: newsfeed.rss."
  classic:
    description: "Build as the original MakeIndex program does. Default: false."
  idl:
    description: "Write reference pages for IDL .pro files. Default: false."
  idl-user:
    description: "Leave what is private out of the IDL reference. Default: false."
  idl-overview:
    description: The overview file of the IDL library.
  idl-title:
    description: The title of the IDL reference. By default it is the site title.
  idl-subtitle:
    description: The subtitle of the IDL reference.
  idl-footer:
    description: The footer of each IDL reference page.
  threads:
    description: The largest number of threads that read, render and write files. By default a large site gets one per core, up to 4.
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
