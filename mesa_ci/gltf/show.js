// Draws glTF files with three.js under Chromium:
//
//   node show.js FOLDER SIDE PICTURE:MODEL:LOOK:SECONDS...
//
// The models are read from FOLDER, and the pictures written there. LOOK is unlit, lit or outline.
'use strict';
const {spawn} = require('child_process');
const {mkdtempSync, readFileSync, rmSync, writeFileSync} = require('fs');
const {createServer} = require('http');
const {tmpdir} = require('os');
const {basename, dirname, join, normalize} = require('path');
const {buffer} = require('stream/consumers');

/** @type {string[]} */
const [folder, side, ...wanted] = process.argv.slice(2);
/** @type {string} */
const three = dirname(dirname(require.resolve('three')));
/** @type {string} */
const page = `<!doctype html>
<script type="importmap">{"imports": {"three": "/three/build/three.module.js", "three/addons/": "/three/examples/jsm/"}}</script>
<script>onerror = (message) => fetch('/done', {method: 'POST', body: message});</script>
<script type="module" src="/page.js" onerror="window.onerror('a script could not be loaded')"></script>`;

/**
 * @param {string} path
 * @return {string|Buffer}
 */
function contentsOf(path) {
  if (path === '/') return page;
  if (path === '/page.js') return readFileSync(join(__dirname, 'page.js'));
  if (path.startsWith('/three/')) return readFileSync(join(three, normalize(path.slice('/three'.length))));
  if (path !== '/shots') return readFileSync(join(folder, basename(path)));
  const shots = wanted.map((shot) => shot.split(':'))
                    .map(([picture, model, look, seconds]) => ({picture, model, look, seconds: Number(seconds)}));
  return JSON.stringify({side: Number(side), shots});
}

/** @type {import('child_process').ChildProcess} */
let browser;

/** @param {string} failure */
function finish(failure) {
  if (failure) console.log(`three.js: ${failure}`);
  process.exitCode = failure ? 1 : 0;
  browser.kill();
}

const server = createServer(async (request, response) => {
  /** @type {Buffer} */
  const body = await buffer(request);
  if (request.url === '/done') finish(body.toString());
  if (request.method === 'POST') {
    if (request.url !== '/done') writeFileSync(join(folder, basename(request.url)), body);
    return response.end();
  }
  try {
    response.setHeader('Content-Type', request.url.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(contentsOf(request.url));
  } catch {
    response.writeHead(404).end();
  }
});

server.listen(0, '127.0.0.1', () => {
  /** @type {string} */
  const profile = mkdtempSync(join(tmpdir(), 'ffnoise-'));
  process.exitCode = 1;
  browser = spawn('chromium', [
    '--headless', '--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--no-first-run',
    '--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic',
    `--user-data-dir=${profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `http://127.0.0.1:${server.address().port}/`
  ], {stdio: 'ignore'});
  browser.on('exit', () => {
    rmSync(profile, {recursive: true, force: true, maxRetries: 10});
    process.exit();
  });
  setTimeout(() => finish('the page did not finish in ten minutes'), 600e3);
});
