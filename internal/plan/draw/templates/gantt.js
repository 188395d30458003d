
// The scale stays in sight when a long chart is scrolled down.
view.addEventListener("scroll", () => picture.querySelector(".scale").setAttribute("transform", `translate(0 ${view.scrollTop / scale})`));
view.scrollLeft = 0;
