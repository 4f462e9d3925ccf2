function checkAge() {
  var warning = document.getElementById("stale"), made = +warning.dataset.made;
  // Either way, since the server's clock may have been ahead.
  var stale = Math.abs(Date.now() / 1000 - made) > warning.dataset.expires - made;
  warning.hidden = !stale;
  document.body.classList.toggle("stale", stale);
}
checkAge();
setInterval(checkAge, 30000);
