package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/sealhook/sealhook/schemes"
)

const sendHelp = `Usage: sealhook send --scheme NAME [flags] URL [BODY_FILE|-]

Signs a body, sends it and prints the reply. It follows no redirect. The secret
comes from SEALHOOK_SECRET or --secret-file.

Exit status: 0 for a 2xx reply, 1 for any other reply or none, 2 for bad usage.

Example:
  sealhook send --scheme github http://localhost:8080/webhooks/github event.json
`

const maxReplyBytes = 1 << 20

func (c *console) send(args []string) (int, error) {
	var f signFlags
	cmd := newCommand("send", sendHelp)
	f.register(cmd)
	timeout := cmd.Duration("timeout", 10*time.Second, "the `DURATION` to wait for the whole reply (default 10s)")
	arguments, err := c.parse(cmd, args, 2)
	if err != nil {
		return exitUsage, err
	}
	if len(arguments) == 0 || arguments[0] == "" || *timeout <= 0 {
		return exitUsage, errors.New(`send needs a URL and a positive --timeout; see "sealhook send --help"`)
	}
	if f.at.IsZero() {
		f.at.Time = time.Now() // also renews a time that is in the body
	}
	s, err := c.signBody(&f, arguments[0], arguments[1:])
	if err != nil {
		return exitUsage, err
	}
	return c.post(s.signed, *timeout)
}

func (c *console) post(m schemes.Message, timeout time.Duration) (int, error) {
	request, err := http.NewRequest(m.Method, m.URL, bytes.NewReader(m.Body))
	if err != nil {
		return exitUsage, err
	}
	request.Header = m.Header
	client := &http.Client{
		Timeout:       timeout,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	reply, err := client.Do(request)
	if err != nil {
		return exitInvalid, err
	}
	defer reply.Body.Close()
	body, readErr := io.ReadAll(io.LimitReader(reply.Body, maxReplyBytes+1))
	if len(body) > maxReplyBytes {
		body = body[:maxReplyBytes]
		c.warn("note: only the first 1 MiB of the reply is shown")
	}
	text := fmt.Sprintf("%s %s\n%s", reply.Proto, reply.Status, headerLines(reply.Header))
	if len(body) > 0 {
		text += "\n" + strings.TrimSuffix(string(body), "\n") + "\n"
	}
	if err := errors.Join(readErr, c.print(text)); err != nil || reply.StatusCode/100 != 2 {
		return exitInvalid, err
	}
	return exitOK, nil
}
