package report

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// browser drives one tab of headless Chromium through its DevTools pipe.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	tab      string
	calls    int
	// complaints are the page's exceptions and console messages, and requests
	// the addresses that it asked for.
	complaints, requests []string
}

func startBrowser(t *testing.T) *browser {
	t.Helper()
	path := ""
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" || runtime.GOOS == "windows" {
		t.Skip("needs chromium on the PATH, and a system that can hand it pipes")
	}
	profile, err := os.MkdirTemp("", "browser")
	require.NoError(t, err)
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--window-size=1400,1000", "--user-data-dir=" + profile,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root otherwise.
	}
	commandsIn, commands, err := os.Pipe()
	require.NoError(t, err)
	replies, repliesOut, err := os.Pipe()
	require.NoError(t, err)

	const patience = 2 * time.Minute
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	process := exec.CommandContext(ctx, path, args...)
	process.ExtraFiles = []*os.File{commandsIn, repliesOut}
	require.NoError(t, process.Start())
	commandsIn.Close()
	repliesOut.Close()
	require.NoError(t, replies.SetReadDeadline(time.Now().Add(patience)))
	t.Cleanup(func() {
		fmt.Fprint(commands, `{"id":0,"method":"Browser.close"}`+"\x00")
		_ = process.Wait()
		cancel()
		commands.Close()
		replies.Close()
		os.RemoveAll(profile) // Stragglers may still write there, which t.TempDir would call a failure.
	})

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.tab = b.call("Target.attachToTarget", fmt.Sprintf(`{"targetId":%q,"flatten":true}`, target)).SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", "{}")
	}
	return b
}

type browserMessage struct {
	ID     int
	Method string
	Params json.RawMessage
	Error  json.RawMessage
	Result browserResult
}

type browserResult struct {
	TargetID, SessionID string
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
	Data                []byte
}

func (b *browser) call(method, params string) browserResult {
	b.t.Helper()
	b.calls++
	_, err := fmt.Fprintf(b.commands, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.calls, b.tab, method, params)
	require.NoError(b.t, err)
	for {
		if message := b.receive(); message.ID == b.calls {
			require.Empty(b.t, string(message.Error), method)
			return message.Result
		}
	}
}

func (b *browser) receive() (message browserMessage) {
	b.t.Helper()
	text, err := b.replies.ReadBytes(0)
	require.NoError(b.t, err)
	require.NoError(b.t, json.Unmarshal(text[:len(text)-1], &message))
	switch message.Method {
	case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded":
		b.complaints = append(b.complaints, string(message.Params))
	case "Network.requestWillBeSent":
		var params struct{ Request struct{ URL string } }
		require.NoError(b.t, json.Unmarshal(message.Params, &params))
		b.requests = append(b.requests, params.Request.URL)
	}
	return message
}

// open loads a file, and waits until its script has run.
func (b *browser) open(path string) {
	b.t.Helper()
	b.call("Page.navigate", fmt.Sprintf(`{"url":%q}`, "file://"+path))
	b.eval(`new Promise(done => document.readyState === "complete" ? done() : addEventListener("load", done))`)
}

// eval returns the value of an expression as text.
func (b *browser) eval(expression string) string {
	b.t.Helper()
	result := b.call("Runtime.evaluate", fmt.Sprintf(`{"expression":%q,"awaitPromise":true}`, "Promise.resolve("+expression+").then(String)"))
	require.Empty(b.t, string(result.ExceptionDetails), expression)
	return result.Result.Value
}

func (b *browser) number(expression string) float64 {
	b.t.Helper()
	x, err := strconv.ParseFloat(b.eval(expression), 64)
	require.NoError(b.t, err)
	return x
}

// text returns what an element shows.
func (b *browser) text(selector string) string {
	b.t.Helper()
	return b.eval(fmt.Sprintf(`(e => e.checkVisibility() ? e.innerText : "")(document.querySelector(%q))`, selector))
}

// mouse sends a real mouse event, and waits for the frame that handles it.
func (b *browser) mouse(kind string, x, y float64, more string) {
	b.t.Helper()
	b.call("Input.dispatchMouseEvent", fmt.Sprintf(`{"type":%q,"x":%g,"y":%g%s}`, kind, x, y, more))
	b.eval(`new Promise(requestAnimationFrame)`)
}

const leftButton = `,"button":"left","clickCount":1`

func (b *browser) clickAt(x, y float64) {
	b.t.Helper()
	b.mouse("mousePressed", x, y, leftButton)
	b.mouse("mouseReleased", x, y, leftButton)
}

func (b *browser) click(selector string) {
	b.t.Helper()
	box := fmt.Sprintf(`(e => (e.scrollIntoView({block: "nearest"}), e.getBoundingClientRect()))(document.querySelector(%q))`, selector)
	b.clickAt(b.number(box+".left")+5, b.number(box+".top")+5)
}

// search replaces the text of the search box.
func (b *browser) search(text string) {
	b.t.Helper()
	b.eval(`(e => (e.focus(), e.select()))(document.querySelector("#search"))`)
	b.call("Input.insertText", fmt.Sprintf(`{"text":%q}`, text))
}

func (b *browser) chooseLayer(value string) {
	b.t.Helper()
	b.eval(fmt.Sprintf(`(e => (e.value = %q, e.dispatchEvent(new Event("change"))))(document.querySelector("#layer"))`, value))
}
