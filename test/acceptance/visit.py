"""Reads the site of share/examples/handbook.xml in Chromium, as a person would.

Run it in the site's folder.
"""
from browser import Browser

FOUND = "[...found.querySelectorAll('a')].map(a => a.getAttribute('href'))"


def turns_pages(browser):
    browser.open("index.html")
    for page in "canal.html", "levels.html":
        browser.click("a[rel=next]")
        browser.arrive(page)
    assert browser.value("document.querySelector('[aria-current]').text") == "1.1 Water levels"
    browser.click("a[rel=prev]")
    browser.arrive("canal.html")


def unfolds_the_sidebar(browser):
    assert not browser.value("!!sidebar.querySelector('a[href=\"locking.html\"]')")
    browser.click(".sidebar a[href='work.html'] + button")
    browser.click(".sidebar a[href='locking.html']")
    browser.arrive("locking.html")
    browser.click("main a[href^='lock.html']")
    browser.arrive("lock.html#lock")


def searches(browser):
    browser.press("/")
    browser.type("GAUGE level")
    browser.wait_for(f"{FOUND}.join() === 'levels.html#index-term-1'")
    browser.press("Enter")
    browser.arrive("levels.html#index-term-1")
    browser.click("input")
    browser.type("wint")
    browser.wait_for(f"{FOUND}.join() === 'winter.html'")
    browser.type("zzz")
    browser.wait_for("found.innerText === 'Nothing found'")


def fits_a_phone(browser):
    browser.show_as(360, 640)
    browser.open("locking.html")
    assert browser.value("document.documentElement.scrollWidth <= innerWidth")
    assert browser.value("sidebar.checkVisibility()") is False
    browser.click(".bar button")
    browser.click(".sidebar a[href='log.html']")
    browser.arrive("log.html")


def follows_the_colour_scheme(browser):
    red = "+getComputedStyle(document.body).{}.match(/\\d+/)[0]"
    for scheme in "light", "dark":
        browser.show_as(1200, 800, scheme)
        text, page = (browser.value(red.format(part)) for part in ("color", "backgroundColor"))
        assert (text - page if scheme == "dark" else page - text) > 150


def stays_in_its_folder(browser):
    methods = [event.get("method") for event in browser.events]
    assert "Runtime.exceptionThrown" not in methods
    addresses = [event["params"]["request"]["url"] for event in browser.events
                 if event.get("method") == "Network.requestWillBeSent"]
    assert addresses and all(url.startswith(("file:", "data:")) for url in addresses), addresses


with Browser() as chromium:
    chromium.show_as(1200, 800)
    for step in (turns_pages, unfolds_the_sidebar, searches, fits_a_phone,
                 follows_the_colour_scheme, stays_in_its_folder):
        step(chromium)
