name: Release

on:
  release:
    types: [released]

permissions: {}

concurrency: release

jobs:
  test:
    permissions:
      contents: read
    uses: ./.github/workflows/ci.yml

  release:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
      packages: write
    env:
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/checkout@v7
        with:
          # The workflow's own token may not push a tag whose workflows differ from those of every branch.
          token: ${{ secrets.RELEASE_TOKEN || github.token }}
      - name: Check that the tag is the package's version
        run: test "$TAG" = "v$(jq -r .version package.json)"
      # This goes first, so that a refusal leaves the Action and the image at the same version.
      - name: Move the major tag
        run: |
          if ! git push --force origin "HEAD:refs/tags/${TAG%%.*}"; then
            echo "::error::The tag was not moved, and no image was pushed. Give the secret RELEASE_TOKEN a token that may write contents and workflows, and run this job again."
            exit 1
          fi
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - uses: docker/login-action@v3
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - name: Publish the image
        run: |
          image="ghcr.io/${GITHUB_REPOSITORY,,}"
          docker buildx build --push --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "$image:$TAG" --tag "$image:${TAG%%.*}" .
      - name: Check that anyone can pull the image
        run: |
          docker logout ghcr.io
          if ! docker manifest inspect "ghcr.io/${GITHUB_REPOSITORY,,}:$TAG" > /dev/null; then
            echo "::warning::The image cannot be pulled without a login. A new package is private: make it public in its settings."
          fi
