// The Scan page: lists the scanners, sends dropped files, and follows the batch as it is read.
import { announceKeys } from './keys.js';

const BUSY_POLL_MS = 700;
const IDLE_POLL_MS = 2500;
const REFRESH = { headers: { 'X-Refresh': 'true' } };
const NO_ANSWER = document.getElementById('silent').textContent;

const scan = document.getElementById('scan');
const upload = document.getElementById('upload');
const live = document.getElementById('live');
let isUploading = false;
let followed = location.search;
let shown = '';

function say(element, text) {
  element.textContent = text;
  element.hidden = !text;
}

async function listScanners() {
  const start = scan.querySelector('.primary');
  start.disabled = true;
  scan.scanner.replaceChildren(new Option(scan.dataset.looking, ''));
  const { scanners, problems } = await fetch('/?handler=Scanners')
    .then(response => response.json())
    .catch(() => ({ scanners: [], problems: [NO_ANSWER] }));
  const last = localStorage.getItem('scanner');
  const options = scanners.map(({ id, name }) => new Option(name, id, false, id === last));
  scan.scanner.replaceChildren(...(options.length ? options : [new Option(scan.dataset.none, '')]));
  scan.source.value = localStorage.getItem('source') ?? '';
  start.disabled = options.length === 0;
  say(document.getElementById('scanner-problems'), problems.join(' '));
}

function send(files) {
  const [bar, problem] = upload.querySelectorAll('progress, .error');
  if (isUploading || files.length === 0) {
    say(problem, isUploading ? upload.dataset.busy : '');
    return;
  }

  if (files.reduce((bytes, file) => bytes + file.size, 0) > Number(upload.dataset.limit)) {
    say(problem, upload.dataset.tooLarge);
    return;
  }

  const request = new XMLHttpRequest();
  request.upload.onprogress = ({ loaded, total }) => bar.value = loaded / total;
  request.onloadend = () => {
    if (request.status === 200) {
      location.assign(request.responseURL);
      return;
    }

    isUploading = false;
    bar.hidden = true;
    say(problem, request.response?.getElementById('problem')?.textContent ?? upload.dataset.failed);
  };

  const body = new FormData();
  files.forEach(file => body.append('files', file));
  [isUploading, followed, bar.hidden] = [true, '', false];
  say(problem, '');
  request.open('POST', upload.action);
  request.responseType = 'document';
  request.send(body);
}

async function follow() {
  const query = new URLSearchParams(followed);
  query.set('handler', 'Live');
  const response = document.hidden ? null : await fetch(`/?${query}`, REFRESH).catch(() => null);
  if (response?.redirected) {
    // The reviewer has been signed out.
    location.reload();
    return;
  }
  const html = response?.ok ? await response.text().catch(() => shown) : shown;
  document.getElementById('silent').hidden = document.hidden || response !== null;
  if (html !== shown) {
    live.innerHTML = shown = html;
    announceKeys(live);
    const news = [...live.querySelectorAll('[data-announce]')].map(part => part.textContent);
    document.getElementById('announcement').textContent = news.join(' ');
  }

  setTimeout(follow, isUploading || live.querySelector('[data-busy=True]') ? BUSY_POLL_MS : IDLE_POLL_MS);
}

scan.addEventListener('submit', () => {
  localStorage.setItem('scanner', scan.scanner.value);
  localStorage.setItem('source', scan.source.value);
});
document.getElementById('look-again').addEventListener('click', listScanners);
upload.files.addEventListener('change', () => {
  send([...upload.files.files]);
  upload.reset();
});

// The whole window takes a drop: one that missed would make the browser leave the page.
addEventListener('dragover', event => {
  event.preventDefault();
  upload.classList.add('over');
});
addEventListener('dragleave', () => upload.classList.remove('over'));
addEventListener('drop', event => {
  event.preventDefault();
  upload.classList.remove('over');
  send([...event.dataTransfer.files]);
});

// A thumbnail that is dragged by accident would arrive as a scan.
addEventListener('dragstart', event => event.preventDefault());

listScanners();
follow();
