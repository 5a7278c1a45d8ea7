<p>We have measured the sea at North Quay since 1962, and at Île Verte since March 2024.
Everything that we publish is here: start with the <a href="data/">hourly heights</a>.</p>
<img src="images/fortnight.svg" alt="Fifteen days of tides, from springs to neaps and back" width="800">
