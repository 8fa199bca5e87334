// One script is both the page's and its worker's, so that the code which they share is in the file once.
if (typeof document === "undefined") void import("./worker.js");
else {
  const source = document.currentScript?.textContent ?? "";
  void import("./page.js").then(({ start }) => {
    start(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  });
}
