# The base needs Node and a shell, and git unless it is Alpine.
ARG BASE=node:24-alpine
FROM ${BASE}

# The licences are those of /opt/make-index, as its licenses.txt gives them. The base and git have their own.
LABEL org.opencontainers.image.title="make-index" \
      org.opencontainers.image.description="Publish a folder on the web: a page per directory, a sitemap and an RSS feed." \
      org.opencontainers.image.licenses="Apache-2.0 AND BSD-2-Clause AND BSD-3-Clause AND IJG AND ISC AND LGPL-3.0-or-later AND MIT AND Zlib AND libpng-2.0 AND libtiff"

COPY dist/ LICENSE /opt/make-index/

# A mounted folder belongs to some other user, and git would refuse to read its dates.
RUN { command -v git || apk add --no-cache git; } \
    && git config --system --add safe.directory '*' \
    && chmod -R a+rX /opt/make-index \
    && chmod a+x /opt/make-index/cli.js \
    && mkdir -p /usr/local/bin /site \
    && ln -s /opt/make-index/cli.js /usr/local/bin/make-index

# Whichever id the container runs as needs a home that it can write to.
ENV HOME=/tmp
USER 1000:1000
WORKDIR /site
ENTRYPOINT ["make-index"]
