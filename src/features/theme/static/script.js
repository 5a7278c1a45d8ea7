// Sorting, filtering, the picture grid and search. The page works without them, and a part whose
// elements a template leaves out is skipped. This is no module, as a page opened from disk may not load one.
(() => {
  const HITS_AT_ONCE = 50;
  const GRID_KEY = 'makeindex-grid';
  const settings = document.currentScript.dataset;
  const root = new URL(settings.root ?? './', location.href);
  const byId = (id) => document.getElementById(id);
  const table = byId('file-list');
  const rows = [...(table?.tBodies[0].rows ?? [])].filter((row) => !row.matches('.parent'));
  const linkOf = (row) => row.querySelector('a');

  /** Strings among the children become text, never markup. */
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const fold = (text) =>
    text
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase();
  const wordsOf = (text) => fold(text).split(/\s+/).filter(Boolean);

  /** The wording is in the template, where it can be translated. */
  function showCount(status, count) {
    const wording = status.dataset[['none', 'one'][count] ?? 'many'];
    status.textContent = wording.replace('#', count.toLocaleString());
  }

  // The address holds the state of the page, so that Back, a reload and a copied link keep it.
  const recall = (key) => new URLSearchParams(location.search).get(key) ?? '';

  function remember(key, value) {
    const url = new URL(location.href);
    if (value) url.searchParams.set(key, value);
    else url.searchParams.delete(key);
    unlessRefused(() => history.replaceState(null, '', url));
  }

  /** A browser may refuse storage and history, and then the page only forgets. */
  function unlessRefused(action) {
    try {
      return action();
    } catch {
      return undefined;
    }
  }

  /** Shows a search box, and calls `update` with its words now and on each change. */
  function followBox(box, key, update) {
    const changed = () => {
      update(wordsOf(box.value));
      remember(key, box.value);
    };
    box.hidden = false;
    box.addEventListener('input', changed);
    box.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.isComposing) return;
      box.value = '';
      changed();
    });
    box.value ||= recall(key);
    if (box.value) changed();
  }

  /** No server is there to answer for a folder on disk. */
  function leadToIndex(link) {
    if (
      link.protocol === 'file:' &&
      link.pathname.endsWith('/') &&
      !link.getAttribute('href').startsWith('#')
    )
      link.pathname += encodeURIComponent(settings.indexName ?? 'index.html');
    return link;
  }

  // The search index

  let loading;

  function loadIndex() {
    loading ??= new Promise((onload, onerror) => {
      document.head.append(element('script', { src: settings.search, onload, onerror }));
    }).then(() => readIndex(globalThis.makeIndexSearch));
    return loading.catch(() => {
      loading = undefined;
    });
  }

  function readIndex({ folders, more }) {
    const inFolder = (path, entries) => {
      const place = fold(path);
      return entries.map((entry) => {
        const [written, text = '', href] = typeof entry === 'string' ? [entry] : entry;
        const type = written.endsWith('/') ? 'folder' : href && written.endsWith('.link') ? 'link' : 'file';
        const name = written.slice(0, { folder: -1, link: -'.link'.length }[type]);
        return { path, name, text, href, type, place, key: fold(name), about: text && fold(text) };
      });
    };
    return [...folders, ['', more]].flatMap(([path, entries]) => inFolder(path, entries));
  }

  /** From 0, the best. A folder's path may hold some of the words, but not all. */
  function rankOf({ key, about, place }, words) {
    const isOwn = (word) => key.includes(word) || about.includes(word);
    if (!words.some(isOwn)) return undefined;
    if (words.every((word) => key.includes(word)))
      return key === words[0] ? 0 : key.startsWith(words[0]) ? 1 : 2;
    if (words.every(isOwn)) return 3;
    return words.every((word) => isOwn(word) || place.includes(word)) ? 4 : undefined;
  }

  function bestFirst(entries, words) {
    const ranks = [[], [], [], [], []];
    for (const entry of entries) ranks[rankOf(entry, words)]?.push(entry);
    return ranks.flat();
  }

  function addressOf({ path, name, href, type }) {
    const folder = new URL(path.split('/').map(encodeURIComponent).join('/'), root);
    if (href !== undefined) return URL.canParse(href, folder) ? new URL(href, folder) : href;
    const own = folder + encodeURIComponent(name);
    return type === 'folder' ? new URL(settings.folderUrl ?? './', `${own}/`) : own;
  }

  function highlighted(text, words) {
    const anyWord = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
    const parts = text.split(new RegExp(`(${anyWord})`, 'i'));
    return parts.map((part, index) => (index % 2 ? element('mark', {}, part) : part));
  }

  function hitItem(entry, words) {
    const link = leadToIndex(element('a', { href: addressOf(entry) }, ...highlighted(entry.name, words)));
    const item = element('li', { className: entry.type }, link);
    if (entry.path) item.append(' ', element('code', {}, entry.path));
    if (entry.text) item.append(element('div', {}, ...highlighted(entry.text, words)));
    return item;
  }

  /** Gives a function that fills a `.hits` element with what `find` takes from the index. */
  function hitList(container, find) {
    const [status, list, more] = ['[role=status]', 'ol', 'button'].map((part) =>
      container.querySelector(part),
    );
    let latest;
    return async (words) => {
      latest = words;
      if (!globalThis.makeIndexSearch) status.textContent = status.dataset.loading;
      const entries = await loadIndex();
      if (words !== latest) return;
      const hits = find(entries ?? [], words);
      const showMore = () => {
        const next = hits.slice(list.children.length, list.children.length + HITS_AT_ONCE);
        const items = next.map((hit) => hitItem(hit, words));
        list.append(...items);
        more.hidden = list.children.length === hits.length;
        return items;
      };
      list.replaceChildren();
      showMore();
      more.onclick = () => linkOf(showMore()[0]).focus();
      if (entries) showCount(status, hits.length);
      else status.textContent = status.dataset.failed;
    };
  }

  // The controls

  function startSearch(box, results, page) {
    const search = hitList(results, bestFirst);
    box.addEventListener('focus', loadIndex);
    followBox(box, 'q', (words) => {
      page.hidden = words.length > 0;
      results.hidden = !page.hidden;
      if (page.hidden) search(words);
    });
    document.addEventListener('keydown', (event) => {
      const { key, target } = event;
      if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
      const stops = [box, ...(results.hidden ? [] : results.querySelectorAll('a'))];
      const step = { ArrowDown: 1, ArrowUp: -1, Enter: target === box ? 1 : 0 }[key];
      let next = step && stops.includes(target) ? stops[stops.indexOf(target) + step] : undefined;
      if (key === '/' && !target.matches(':read-write, select')) next = box;
      if (key === 'Escape' && results.contains(target)) next = box;
      if (!next) return;
      event.preventDefault();
      next.focus();
    });
  }

  function startFilter(box, status, elsewhere) {
    const namesHere = () =>
      new Set(rows.map((row) => (row.querySelector('td > a + code') ?? linkOf(row)).textContent));
    const onOtherPages = (entries, words) => {
      const here = namesHere();
      const others = entries.filter(({ path, name }) => path === settings.folder && !here.has(name));
      return others.filter((entry) => rankOf(entry, words) < 4);
    };
    const searchElsewhere = elsewhere && hitList(elsewhere, onOtherPages);
    let texts;
    followBox(box, 'filter', (words) => {
      texts ??= rows.map((row) => fold(row.cells[0].textContent));
      for (const [index, row] of rows.entries())
        row.hidden = !words.every((word) => texts[index].includes(word));
      if (words.length > 0) showCount(status, rows.filter((row) => !row.hidden).length);
      else status.textContent = '';
      if (elsewhere) elsewhere.hidden = words.length === 0;
      if (words.length > 0) searchElsewhere?.(words);
    });
  }

  function startSorting(headers, note) {
    const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
    const sortKey = (row, column) => {
      const cell = row.cells[column];
      if (column === 0) return linkOf(row).textContent;
      if ('bytes' in cell.dataset) return Number(cell.dataset.bytes);
      return Date.parse(cell.querySelector('time')?.dateTime) || cell.textContent;
    };
    const sorted = (column, sign) =>
      rows
        .map((row) => ({ row, key: sortKey(row, column), group: row.matches('.folder') ? 0 : 1 }))
        .sort(
          (a, b) =>
            a.group - b.group || sign * (typeof a.key === 'number' ? a.key - b.key : compare(a.key, b.key)),
        )
        .map(({ row }) => row);
    // An order is a column's number from 1, negative for descending.
    const sortBy = (order) => {
      const column = Math.abs(order) - 1;
      for (const header of headers) header.removeAttribute('aria-sort');
      headers[column].setAttribute('aria-sort', order > 0 ? 'ascending' : 'descending');
      for (const row of sorted(column, Math.sign(order))) table.tBodies[0].append(row);
      if (note) note.hidden = false;
      remember('sort', order);
    };
    for (const [column, header] of headers.entries()) {
      const onclick = () => {
        // The largest and the newest come first.
        const sign =
          { ascending: -1, descending: 1 }[header.getAttribute('aria-sort')] ?? (column === 0 ? 1 : -1);
        sortBy(sign * (column + 1));
      };
      header.append(element('button', { type: 'button', onclick }, ...header.childNodes));
    }
    const recalled = Number(recall('sort'));
    if (headers[Math.abs(recalled) - 1]) sortBy(recalled);
    else if (sorted(0, 1).every((row, index) => row === rows[index]))
      headers[0].setAttribute('aria-sort', 'ascending');
  }

  function startGrid(button) {
    const show = (isGrid) => {
      button.setAttribute('aria-pressed', isGrid);
      table.classList.toggle('grid', isGrid);
      for (const link of isGrid ? table.querySelectorAll('.image > td > a:not(:has(img))') : []) {
        const onerror = ({ target }) => target.remove();
        link.prepend(
          element('img', { className: 'picture', alt: '', loading: 'lazy', onerror, src: link.href }),
        );
      }
    };
    button.hidden = false;
    button.addEventListener('click', () => {
      const isGrid = !table.matches('.grid');
      show(isGrid);
      unlessRefused(() => localStorage.setItem(GRID_KEY, isGrid));
    });
    show(unlessRefused(() => localStorage.getItem(GRID_KEY)) === 'true');
  }

  /** Not every browser lets the keyboard reach what scrolls sideways. */
  function focusWhatScrolls() {
    const observer = new ResizeObserver((changes) => {
      for (const { target } of changes) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    });
    for (const block of document.querySelectorAll('pre, table:not(#file-list), math[display=block]'))
      observer.observe(block);
  }

  const ifPresent = (...ids) => (ids.every(byId) ? ids.map(byId) : undefined);
  const search = ifPresent('site-search', 'search-results', 'page-body');
  const filter = ifPresent('folder-filter', 'filter-status');
  if (location.protocol === 'file:') for (const link of document.links) leadToIndex(link);
  if (rows.length > 1 && table.tHead) startSorting([...table.tHead.rows[0].cells], byId('sort-note'));
  if (filter) startFilter(...filter, byId('other-pages'));
  if (table && byId('grid-toggle')) startGrid(byId('grid-toggle'));
  if (search && settings.search) startSearch(...search);
  const current = document.querySelector('#page-links ol [aria-current]');
  const numbers = current?.closest('ol');
  numbers?.scrollTo(current.offsetLeft - numbers.offsetLeft - numbers.clientWidth / 2, 0);
  focusWhatScrolls();
})();
