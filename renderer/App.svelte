<main><h1>Spectral Anonymizer</h1></main>
