// Starts the viewer in a trace's own page.
/* global mountViewer */
'use strict';

function start() {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const followTheme = () => document.documentElement.classList.toggle('dark', dark.matches);
  dark.addEventListener('change', followTheme);
  followTheme();
  const trace = JSON.parse(document.getElementById('trace').textContent);
  document.title = trace.title;
  const viewer = mountViewer(document, trace, document, () => {});
  const followAddress = () =>
    viewer.show(location.hash === '#end' ? Infinity : parseInt(location.hash.slice(1), 10) || 1);
  window.addEventListener('hashchange', followAddress);
  followAddress();
}

start();
