<h1>Thanks</h1>
