// Drives examples/next. It needs the registry, Chromium, PostgreSQL and MongoDB, so it has its own command.
import { api } from './api.js';
import { board } from './board.js';
import { config } from './config.js';
import { databases } from './databases.js';
import { development } from './development.js';
import { pages } from './pages.js';
import { cleanUp, installAndBuild } from './project.js';
import { reportForm } from './report-form.js';

describe('examples/next', function () {
  this.timeout(180_000);

  before(function () {
    this.timeout(600_000);
    return installAndBuild();
  });
  after(cleanUp);

  describe('its config', config);
  describe('its pages', () => pages({ scripts: true }));
  describe('its pages with JavaScript off', () => pages({ scripts: false }));
  describe('its form with react-hook-form', reportForm);
  describe('its board', board);
  describe('its API', api);
  describe('on a database server', databases);
  describe('under next dev', development);
});
