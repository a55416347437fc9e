// JupyterLite takes any service worker for its own. It would use the book's in place of its own, and
// on some visits it removes every worker on the host. So its page is shown only its own.
try {
  const lite = new URL("../lite/", document.currentScript.src).href;
  const workers = navigator.serviceWorker;
  const { controller, getRegistrations } = Object.getOwnPropertyDescriptors(ServiceWorkerContainer.prototype);
  workers.getRegistrations = async () => (await getRegistrations.value.call(workers)).filter(({ scope }) => scope.startsWith(lite));
  Object.defineProperty(workers, "controller", {
    get() {
      const worker = controller.get.call(workers);
      return worker?.scriptURL.startsWith(lite) ? worker : null;
    },
  });
} catch {
  // This browser allows no service workers here, so there is nothing to hide.
}
