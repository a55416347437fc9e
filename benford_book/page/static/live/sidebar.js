// Show beside each chapter in the sidebar how many of its coding exercises are done.
(() => {
  const live = (window.benfordLive ??= {});
  const { element, store } = live;
  const exercises = JSON.parse(document.currentScript.dataset.exercises);

  live.showSidebar = () => {
    for (const link of document.querySelectorAll(".bd-sidenav a.reference")) {
      const keys = exercises[link.pathname.split("/").pop().replace(".html", "")];
      if (!keys?.length) continue;
      const done = keys.filter((key) => store.load(key)?.solved).length;
      const label = `${done} of ${keys.length} coding exercises done`;
      const look = done === keys.length ? "live-count live-complete" : "live-count";
      link.classList.add("live-counted");
      link.querySelector(".live-count")?.remove();
      link.append(element("span", { class: look, role: "img", title: label }, `${done}/${keys.length}`));
    }
  };
  live.showSidebar();
  store.onChange(live.showSidebar);
})();
