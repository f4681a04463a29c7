// Keeps a part of the page as current as the work that it shows.

const POLL_MS = 2000;
const shown = document.getElementById('current');

const load = () => fetch(shown.dataset.from).then(response => response.text());

async function refresh() {
  const html = document.hidden ? '' : await load().catch(() => '');
  const fresh = new DOMParser().parseFromString(html, 'text/html').getElementById('current');
  if (fresh && !fresh.isEqualNode(shown)) {
    shown.replaceChildren(...fresh.childNodes);
  }

  setTimeout(refresh, POLL_MS);
}

setTimeout(refresh, POLL_MS);
