// Keeps the parts of a page that have data-current as current as the work that they show.

const BUSY_MS = 500;
const IDLE_MS = 2000;
const parts = () => [...document.querySelectorAll('[data-current]')];
const REFRESH = { headers: { 'X-Refresh': 'true' } };
const load = () => fetch(parts()[0].dataset.current, REFRESH).then(response => response.text());
const pause = () => (document.querySelector('[data-running]') ? BUSY_MS : IDLE_MS);

function update(part, fresh) {
  // Progress changes in place, so that the Cancel button keeps the focus and a click on it is not lost.
  for (const step of part.querySelectorAll('[data-progress]')) {
    step.textContent = fresh.querySelector(`[data-progress="${step.dataset.progress}"]`)?.textContent ?? '';
  }

  if (fresh.dataset.then && part.querySelector('[data-running]')) {
    location.assign(fresh.dataset.then);
  } else if (fresh.innerHTML !== part.innerHTML) {
    part.replaceChildren(...fresh.childNodes);
  }
}

async function refresh() {
  const [shown, html] = [parts(), document.hidden ? '' : await load().catch(() => '')];
  const page = new DOMParser().parseFromString(html, 'text/html');
  for (const part of shown.filter(({ id, isConnected }) => isConnected && page.getElementById(id))) {
    update(part, page.getElementById(part.id));
  }

  setTimeout(refresh, pause());
}

if (parts().length > 0) {
  setTimeout(refresh, pause());
}
