function checkAge() {
  var warning = document.getElementById("stale");
  if (!warning) return;
  // Either way, since the server's clock may have been ahead.
  var stale = Math.abs(Date.now() / 1000 - warning.dataset.made) > warning.dataset.expires - warning.dataset.made;
  warning.hidden = !stale;
  document.body.classList.toggle("stale", stale);
}
function reload() {
  var isTyping = document.activeElement.name === "note" && document.activeElement.value;
  if (!isTyping) location.reload();
}
checkAge();
setInterval(checkAge, 30000);
setInterval(reload, 300000);
