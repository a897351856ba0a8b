// Package browser holds the tests that open the report of gdense in headless Chromium.
package browser
