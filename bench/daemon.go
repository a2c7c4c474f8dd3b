//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
)

const group = "sip:crew@example.org"

// radioUsers is the directory of an IWF whose one peer controls the group.
const radioUsers = `users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups: [{id: "` + group + `", type: chat, controller: load}]
`

func radioUser(n int) string { return fmt.Sprintf("sip:%d@lmr.example.org", n) }

// groupOf is the directory of a controlling function whose members are behind its one peer.
func groupOf(members int) string {
	var ids strings.Builder
	for n := range members {
		fmt.Fprintf(&ids, "%q,", member(n))
	}
	return fmt.Sprintf("users: [{id: \"sip:*@ue.example.org\", peer: load, may: [all]}]\ngroups: [{id: %q, type: chat, members: [%s]}]\n", group, &ids)
}

func member(n int) string { return fmt.Sprintf("sip:%d@ue.example.org", n) }

// daemon is a running iwfd with an empty store, and its one peer.
type daemon struct {
	*server
	peer     *agent
	dir, api string
}

// serve starts a daemon. The environment is in addition to this process's.
func (b *bench) serve(ctx context.Context, directory string, environment ...string) (_ *daemon, err error) {
	d := &daemon{api: fmt.Sprint("127.0.0.1:", freeTCPPort())}
	if d.dir, err = os.MkdirTemp(b.dir, "iwfd"); err != nil {
		return nil, err
	}
	d.peer = newAgent(freeUDPPort())
	config := fmt.Sprintf(`data: data
sip: {listen: ["udp://%s"]}
api: {listen: %q}
media: {address: 127.0.0.1, ports: 10000-29999}
peers: {load: {address: "udp://%s"}}
%s`, d.peer.remote, d.api, d.peer.local, directory)
	if err = os.WriteFile(filepath.Join(d.dir, "iwfd.yaml"), []byte(config), 0o600); err == nil {
		err = b.launch(ctx, d, environment...)
	}
	if err != nil {
		d.peer.close()
		return nil, err
	}
	return d, nil
}

// launch starts the daemon's process, on whatever its store holds.
func (b *bench) launch(ctx context.Context, d *daemon, environment ...string) error {
	command := append(append([]string{"env"}, environment...), b.iwfd, "serve", "--config", filepath.Join(d.dir, "iwfd.yaml"))
	s, err := b.start(ctx, func() bool { _, err := d.get(ctx, "/healthz"); return err == nil }, command...)
	if err == nil {
		d.server = s
	}
	return err
}

func (d *daemon) close() {
	d.kill()
	d.peer.close()
	os.RemoveAll(d.dir)
}

func (d *daemon) get(ctx context.Context, path string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+d.api+path, nil)
	if err != nil {
		return "", err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("GET %s: %s: %s", path, response.Status, body)
	}
	return string(body), err
}

var loopback = net.IPv4(127, 0, 0, 1)

// listenUDP takes any free port. Nothing can be measured on a host that has none.
func listenUDP() *net.UDPConn {
	conn, err := net.ListenUDP("udp4", &net.UDPAddr{IP: loopback})
	if err != nil {
		panic(err)
	}
	_ = conn.SetReadBuffer(socketBuffer) // the kernel gives what it may
	return conn
}

const socketBuffer = 4 << 20

func portOf(conn *net.UDPConn) int { return conn.LocalAddr().(*net.UDPAddr).Port }

func freeUDPPort() int {
	conn := listenUDP()
	defer conn.Close()
	return portOf(conn)
}

func freeTCPPort() int {
	listener, err := net.ListenTCP("tcp4", &net.TCPAddr{IP: loopback})
	if err != nil {
		panic(err)
	}
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// bound reports whether a program listens on a UDP port of 127.0.0.1.
func bound(port int) bool {
	sockets, _ := os.ReadFile("/proc/net/udp")
	return strings.Contains(string(sockets), fmt.Sprintf(": 0100007F:%04X ", port))
}
