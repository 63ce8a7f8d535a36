<h1>Log in</h1>
