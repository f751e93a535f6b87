// A browser runs no modules from a file on disk, so this plain script says why the page does not start.

if (location.protocol === "file:") {
  const message = document.querySelector(".loading");
  message?.setAttribute("role", "alert");
  message?.replaceChildren("Orbitone cannot start from a file on disk. Serve its folder, for example with “python3 -m http.server”, and open the address that this gives.");
}
