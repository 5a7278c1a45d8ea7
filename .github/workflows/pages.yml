name: Deploy the example

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

jobs:
  deploy:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.site.outputs.page-url }}
    steps:
      # Only "uses: ./" needs a checkout of its own.
      - uses: actions/checkout@v7
      - id: pages
        uses: actions/configure-pages@v5
      - id: site
        uses: ./
        with:
          root: example
          # Overrides the address in the example's config.
          base-url: ${{ steps.pages.outputs.base_url }}
          idl: true
