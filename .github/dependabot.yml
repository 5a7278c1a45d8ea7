version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: monthly
    groups:
      minor:
        update-types: [minor, patch]
    ignore:
      # These majors follow the oldest Node that the command supports.
      - dependency-name: "@types/node"
        update-types: ["version-update:semver-major"]
      - dependency-name: unpdf
        update-types: ["version-update:semver-major"]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
