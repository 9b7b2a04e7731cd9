using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (services = [(name = "main", worker = .worker)]);

# At this date, and with no flag, a worker has no module of Node.
const worker :Workerd.Worker = (
  compatibilityDate = "2025-01-01",
  modules = [(name = "worker", esModule = embed "worker.bundle.js")],
  bindings = [
    (name = "APP_PORT", json = "8080"),
    (name = "APP_SITE", json = "{\"origins\":[\"https://example.org\"]}"),
    (name = "APP__DB__PASSWORD", text = "correct horse"),
    (name = "APP_DB", service = "main"),
    (name = "CACHE", kvNamespace = "main"),
  ],
);
