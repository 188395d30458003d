
// Fluents

const figures = document.querySelectorAll(".plots figure");
document.querySelectorAll("#fluents input").forEach((box, i) => {
  box.onchange = () => (figures[i].hidden = !box.checked);
  box.onchange(); // a browser may restore the boxes on reloading
});

function markChanges() {
  for (const mark of document.querySelectorAll(".plots a")) mark.classList.toggle("selected", mark.getAttribute("href") === location.hash);
}
addEventListener("hashchange", markChanges);
markChanges();
