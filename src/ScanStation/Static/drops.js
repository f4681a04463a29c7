// Files that are dropped anywhere on the window go into the page's field for scans.

const zone = document.querySelector('.drop');
const field = zone.querySelector('[type=file]');

addEventListener('dragover', event => {
  event.preventDefault();
  zone.classList.add('over');
});

addEventListener('dragleave', () => zone.classList.remove('over'));

addEventListener('drop', event => {
  zone.classList.remove('over');
  if (!event.target.matches('[type=file]')) {
    event.preventDefault();
    field.files = event.dataTransfer.files;
  }
});
