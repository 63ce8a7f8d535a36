<h1>Members only</h1>
