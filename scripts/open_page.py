#!/usr/bin/env python3
"""Opens an HTML file in headless Chromium, and prints as JSON what it shows and what it tried to do."""

import json
import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright


def main() -> None:
    address = Path(sys.argv[1]).resolve().as_uri()
    errors: list[str] = []
    requests: list[str] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-quic"])
        page = browser.new_context(offline=True).new_page()
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        seen = {
            "errors": errors,
            "requests": [request for request in requests if request != address],
            "scripts": page.locator("script").count(),
            "charts": sum(chart.is_visible() for chart in page.locator("figure > svg").all()),
            "text": page.text_content("body"),
        }
        browser.close()
    print(json.dumps(seen))


if __name__ == "__main__":
    main()
