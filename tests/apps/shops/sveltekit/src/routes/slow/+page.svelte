<h1>Slow report</h1>
