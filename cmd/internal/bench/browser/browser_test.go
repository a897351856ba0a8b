package browser

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"gdense.example/internal/testing/testtool"
)

// A browser opens the pages that the real command writes.
type browser struct {
	ctx    context.Context
	gdense string
}

func newBrowser(t *testing.T) *browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testtool.Path(t, "chromium")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// Chromium has no sandbox for root, and does not start with one.
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	)
	gdense := filepath.Join(t.TempDir(), "gdense.exe")
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-C", checkout, "-o", gdense, "./cmd/gdense").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, closeBrowser := chromedp.NewContext(ctx)
	t.Cleanup(closeBrowser)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return &browser{ctx, gdense}
}

// A tab shows one page.
type tab struct {
	t   *testing.T
	ctx context.Context

	mu        sync.Mutex
	incidents []string // requests, messages of the console and dialogs
}

// open shows the report for the given arguments, on a screen of the given width.
func (b *browser) open(t *testing.T, width int64, args ...string) *tab {
	path := filepath.Join(t.TempDir(), "page.html")
	if out, err := exec.CommandContext(t.Context(), b.gdense, append([]string{"report", "-o", path}, args...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	ctx, closeTab := chromedp.NewContext(b.ctx)
	t.Cleanup(closeTab)
	p := &tab{t: t, ctx: ctx}
	if err := chromedp.Listen(ctx, func(event any) { p.note(event, address) }); err != nil {
		t.Fatal(err)
	}
	p.do(chromedp.EmulateViewport(width, 800), chromedp.Navigate(address))
	return p
}

func (p *tab) note(event any, address string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if e.Request.URL != address && !strings.HasPrefix(e.Request.URL, "data:") {
			p.incidents = append(p.incidents, "request for "+e.Request.URL)
		}
	case *log.EventEntryAdded:
		p.incidents = append(p.incidents, "log: "+e.Entry.Text)
	case *runtime.EventExceptionThrown:
		p.incidents = append(p.incidents, "exception: "+e.ExceptionDetails.Text)
	case *runtime.EventConsoleAPICalled, *cdppage.EventJavascriptDialogOpening:
		p.incidents = append(p.incidents, fmt.Sprintf("%T", e))
	}
}

// seen returns the incidents so far, once the browser has drawn the page.
func (p *tab) seen() []string {
	evaluate[bool](p, `new Promise(done => requestAnimationFrame(() => setTimeout(() => done(true))))`)
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.incidents)
}

func (p *tab) wantQuiet() {
	p.t.Helper()
	if incidents := p.seen(); incidents != nil {
		p.t.Errorf("the page caused %q", incidents)
	}
}

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func evaluate[T any](p *tab, script string) T {
	p.t.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatalf("%s: %v", script, err)
	}
	return result
}

// rows returns the text of the cells of the table in an element, without its heading.
func (p *tab) rows(selector string) [][]string {
	return evaluate[[][]string](p, `[...document.querySelectorAll("`+selector+` tbody tr")].map(row => [...row.cells].map(cell => cell.textContent))`)
}

// search types in place of the last query, and returns the rows that are found.
func (p *tab) search(text string) [][]string {
	evaluate[bool](p, `document.getElementById("query").select(), true`)
	p.do(chromedp.Focus("#query"), chromedp.KeyEvent(text))
	return p.rows("#results")
}

// tabTo presses Tab until the element with the focus matches.
func (p *tab) tabTo(selector string) {
	p.t.Helper()
	for range 40 {
		p.do(chromedp.KeyEvent(kb.Tab))
		if evaluate[bool](p, fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			return
		}
	}
	p.t.Fatalf("Tab does not reach %s", selector)
}

// printed returns the text of the page as a PDF.
func (p *tab) printed() string {
	p.t.Helper()
	pdf, err := chromedp.Run(p.ctx, chromedp.PrintToPDF())
	if err != nil {
		p.t.Fatal(err)
	}
	read := exec.CommandContext(p.t.Context(), testtool.Path(p.t, "pdftotext"), "-raw", "-", "-")
	read.Stdin = bytes.NewReader(pdf)
	text, err := read.Output()
	if err != nil {
		p.t.Fatal(err)
	}
	return string(text)
}

func (p *tab) want(script string) {
	p.t.Helper()
	if !evaluate[bool](p, script) {
		p.t.Errorf("not true: %s", script)
	}
}

func writeCSV(t *testing.T, name string, records [][]string) string {
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), name)
	if err := csv.NewWriter(&text).WriteAll(records); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// clique returns the edges among some nodes, and a table with further columns for them.
func clique(size, columns int, prefix string) (edges, nodes [][]string) {
	edges, nodes = [][]string{{"source", "target"}}, [][]string{{"id"}}
	for column := range columns {
		nodes[0] = append(nodes[0], fmt.Sprint("heading", column))
	}
	for i := range size {
		row := []string{fmt.Sprint(prefix, i)}
		for column := range columns {
			row = append(row, fmt.Sprintf("value%dx%d", i, column))
		}
		nodes = append(nodes, row)
		for other := range i {
			edges = append(edges, []string{row[0], fmt.Sprint(prefix, other)})
		}
	}
	return edges, nodes
}

const (
	checkout            = "../../../.."
	lesmis              = checkout + "/testdata/lesmis.csv"
	wide, phone, narrow = 1200, 390, 320

	picturesLoaded = `document.images.length >= 2 && [...document.images].every(image => image.naturalWidth > 0 && image.alt)`
	fitsTheScreen  = `document.documentElement.scrollWidth <= innerWidth`
)

func TestInChromium(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command and starts Chromium")
	}
	b := newBrowser(t)

	t.Run("loads by itself", func(t *testing.T) {
		p := b.open(t, wide, lesmis)
		p.want(picturesLoaded)
		p.want(`getComputedStyle(document.querySelector(".numbers")).display == "grid"`)
		p.wantQuiet()
	})

	t.Run("draws each group", func(t *testing.T) {
		testtool.Path(t, "dot")
		b.open(t, wide, lesmis, "--top", "3").want(`document.querySelectorAll("#groups img").length == 3`)
	})

	t.Run("finds a node", func(t *testing.T) {
		p := b.open(t, wide, lesmis, "--top", "2")
		for query, want := range map[string][]string{
			"Valjean":   {"Valjean", "Group 0", "8", "0", "124/23 ≈ 5.3913"},
			"FANTINE ":  {"Fantine", "Group 1", "7", "2"},
			"apoléo":    {"Napoleon", "none", "1"},
			"thenardie": {"Thenardier"}, // before MmeThenardier
		} {
			if rows := p.search(query); len(rows) == 0 || !slices.Equal(rows[0][:len(want)], want) {
				t.Errorf("%q finds %q, want %q first", query, rows, want)
			}
		}
		if rows := p.search("Quasimodo"); len(rows) > 0 {
			t.Errorf("found %q", rows)
		}
		p.want(`document.getElementById("status").textContent == "No node matches."`)
		p.wantQuiet()
	})

	t.Run("finds a node by its label, and on either side", func(t *testing.T) {
		edges := writeCSV(t, "seen.csv", [][]string{{"user", "film"}, {"15", "15"}, {"15", "5"}, {"5", "15"}, {"5", "51"}})
		if rows := b.open(t, wide, edges, "--bipartite").search("5"); len(rows) != 5 || rows[0][0] != "user:5" || rows[1][0] != "film:5" {
			t.Errorf("found %q", rows)
		}
		labels := writeCSV(t, "labels.csv", [][]string{{"id", "label"}, {"51", "Zoë"}})
		if rows := b.open(t, wide, edges, "--nodes", labels).search("zoe"); len(rows) != 1 || rows[0][0] != "Zoë" || rows[0][2] != "51" {
			t.Errorf("found %q", rows)
		}
	})

	t.Run("finds a name however it is typed", func(t *testing.T) {
		wanted := map[string]string{
			"bjorn": "Bjørn", "michal": "Michał", "weiss": "Weiß", "aesa": "Æsa", "curie marie": "Marie Curie",
			"Mme Bovary": "MmeBovary", "deWitt": "de Witt", "obrien": "O’Brien", "tromso": "Bjørn",
		}
		edges := [][]string{{"source", "target"}}
		for _, name := range wanted {
			edges = append(edges, []string{"hub", name})
		}
		towns := [][]string{{"id", "town"}, {"Bjørn", "Tromsø"}, {"Michał", "Łódź"}, {"Weiß", "Ulm"}, {"Æsa", "Vík"}, {"hub", "Rome"}}
		p := b.open(t, wide, writeCSV(t, "names.csv", edges), "--nodes", writeCSV(t, "towns.csv", towns))
		for query, want := range wanted {
			if rows := p.search(query); len(rows) != 1 || rows[0][0] != want {
				t.Errorf("%q finds %q, want %q", query, rows, want)
			}
		}
	})

	t.Run("starts with the answer", func(t *testing.T) {
		p := b.open(t, wide, lesmis)
		p.want(`["#reading", ".answer", ".warnings", "#answer table"].every(part => document.querySelector(part).getBoundingClientRect().bottom < innerHeight)`)
	})

	t.Run("keeps the answer in view on a phone", func(t *testing.T) {
		testtool.Path(t, "dot")
		edges, _ := clique(6, 0, "Archduchess_of_a_faraway_province_")
		p := b.open(t, phone, writeCSV(t, "court.csv", edges))
		p.search("duchess")
		for _, cell := range []string{"#answer td:nth-child(2)", "#answer td:nth-child(3)", "#results td:has(a)"} {
			p.want(`document.querySelector("` + cell + `").getBoundingClientRect().right <= innerWidth`)
		}
		p.do(chromedp.Click("#group-0 figure input"))
		p.want(`(frame => Math.abs(frame.scrollLeft + frame.clientWidth / 2 - frame.scrollWidth / 2) < 2 && frame.scrollLeft > 100)(
			document.querySelector("#group-0 .picture"))`)
	})

	t.Run("prints a wide table and an enlarged picture whole", func(t *testing.T) {
		edges, nodes := clique(4, 20, "node")
		p := b.open(t, wide, writeCSV(t, "edges.csv", edges), "--nodes", writeCSV(t, "nodes.csv", nodes))
		p.want(`document.querySelectorAll("figure input").forEach(box => box.click()), true`)
		text := p.printed()
		for _, want := range []string{"heading19", "value3x19", "Edges leaving"} {
			if !strings.Contains(text, want) {
				t.Errorf("no %q in the PDF:\n%s", want, text)
			}
		}
		if !regexp.MustCompile(`Core\s+Layer`).MatchString(text) {
			t.Errorf("the last column is not in the PDF:\n%s", text)
		}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
			t.Fatal(err)
		}
		p.want(`[...document.querySelectorAll(".picture, #groups .rows")].every(
			frame => frame.scrollWidth <= frame.clientWidth && frame.scrollHeight <= frame.clientHeight)`)
	})

	t.Run("works by keyboard on a narrow screen", func(t *testing.T) {
		p := b.open(t, narrow, lesmis)
		p.want(fitsTheScreen)
		p.tabTo("figure input")
		p.do(chromedp.KeyEvent(" "))
		p.want(`document.images[0].width > 2 * innerWidth`)
		p.tabTo("#query")
		p.do(chromedp.KeyEvent("Fantine"))
		p.tabTo("#results a")
		p.do(chromedp.KeyEvent(kb.Enter))
		p.want(`location.hash == "#group-1"`)
		p.tabTo("#group-1 summary")
		p.want(fitsTheScreen)
		p.wantQuiet()
	})

	t.Run("shows markup and does not run it", func(t *testing.T) {
		names := []string{
			`<script>ran=1</script>`, `</script><img src=x onerror="ran=1">`, `<!--<script>`, `"><svg onload=ran=1>`,
			`</text></svg><b>bold</b>`, `&lt;i&gt; &amp; ]]>`, `__proto__`, "${ran=1}`\\", strings.Repeat("long", 60),
		}
		edges, nodes := [][]string{{"source", "target"}}, [][]string{{"id", "<u>title</u>"}}
		for i, name := range names {
			nodes = append(nodes, []string{name, "</td>" + names[i%2]})
			for _, other := range names[:i] {
				edges = append(edges, []string{name, other})
			}
		}
		p := b.open(t, narrow, writeCSV(t, "a&amp;b.csv", edges), "--nodes", writeCSV(t, "nodes.csv", nodes))
		members := p.rows("#group-0")
		for i, name := range names {
			want := name
			if len(name) > 200 {
				want = name[:200] + "…"
			}
			if !slices.ContainsFunc(members, func(row []string) bool { return row[0] == want && row[2] == nodes[i+1][1] }) {
				t.Errorf("%q is not among the members %q", name, members)
			}
			if rows := p.search(name); len(rows) == 0 || rows[0][0] != want {
				t.Errorf("%q finds %q", name, rows)
			}
		}
		p.want(`!("ran" in window) && document.scripts.length == 2 && !document.querySelector("svg, b, i, u, img:not([src^='data:'])")`)
		p.want(`document.querySelector("h1").textContent == "a&amp;b.csv"`)
		p.want(picturesLoaded)
		p.want(fitsTheScreen)
		p.wantQuiet()
	})

	// This also shows that a tab notices what wantQuiet rules out.
	t.Run("admits no other script or file", func(t *testing.T) {
		p := b.open(t, wide, lesmis)
		p.want(`document.body.appendChild(Object.assign(document.createElement("script"), {text: "ran = 1"})), !("ran" in window)`)
		p.want(`new Promise(done => Object.assign(new Image, {onerror: () => done(true), src: "beside.png"}))`)
		incidents := strings.Join(p.seen(), "\n")
		for _, want := range []string{"script-src", "img-src", "request for "} {
			if !strings.Contains(incidents, want) {
				t.Errorf("no %q in:\n%s", want, incidents)
			}
		}
	})
}
