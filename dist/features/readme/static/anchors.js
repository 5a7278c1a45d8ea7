// Ids in Markdown have a prefix. As on GitHub, an address may leave it out.
(() => {
  function findAnchor() {
    if (location.hash.length < 2 || document.querySelector(':target')) return;
    const wanted = `#user-content-${location.hash.slice(1)}`;
    const named = (element) => `#${encodeURIComponent(element.id)}` === wanted;
    if ([...document.querySelectorAll('[id^="user-content-"]')].some(named)) location.replace(wanted);
  }
  addEventListener('hashchange', findAnchor);
  findAnchor();
})();
