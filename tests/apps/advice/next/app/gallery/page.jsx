"use client";

import { useEffect } from "react";
import { unzoom, zoom } from "../../shared.js";
import { useWay } from "../way.jsx";

export default function Gallery() {
  const way = useWay();
  useEffect(() => (way ? unzoom : undefined), []);
  return (
    <>
      <h1>Gallery</h1>
      <button onClick={zoom}>Zoom</button>
    </>
  );
}
