// Keeps the Exports page as current as the exports.

const POLL_MS = 2000;
const shown = document.getElementById('exports');

async function refresh() {
  const html = document.hidden ? '' : await fetch('/exports').then(response => response.text()).catch(() => '');
  const fresh = new DOMParser().parseFromString(html, 'text/html').getElementById('exports');
  if (fresh && !fresh.isEqualNode(shown)) {
    shown.replaceChildren(...fresh.childNodes);
  }

  setTimeout(refresh, POLL_MS);
}

setTimeout(refresh, POLL_MS);
