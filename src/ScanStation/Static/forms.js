// Checks coverage without leaving the page, since a browser cannot put a chosen file back into a new one.

const check = document.getElementById('check');
const checked = document.getElementById('checked');

check.addEventListener('click', async event => {
  event.preventDefault();
  const html = await fetch(check.formAction, { method: 'POST', body: new FormData(check.form) })
    .then(response => response.text())
    .catch(() => '');
  const answer = new DOMParser().parseFromString(html, 'text/html');
  const shown = answer.querySelector('#checked > section, .notice.error');
  if (shown) {
    checked.replaceChildren(shown);
    checked.scrollIntoView({ block: 'nearest' });
  } else {
    // Signed out, or the service is away. The browser's own request shows which.
    check.form.requestSubmit(check);
  }
});
