// Package daemon puts a node and its API together from a configuration.
package daemon

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/logs"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/web"
)

const shutdownTimeout = 2 * time.Second

// Daemon is a running node with its API.
type Daemon struct {
	*node.Node
	// API is the address on which the API listens.
	API net.Addr

	server      *http.Server
	endRequests context.CancelFunc
}

// Start returns once SIP and the API are listening.
func Start(ctx context.Context, c *config.Config, out *logs.Logs) (*Daemon, error) {
	tables, err := revisions.Load(c.Tables, c.Dir)
	if err != nil {
		return nil, err
	}
	// A daemon that is down serves no emergency, so only a reload insists on a clean check.
	for _, fault := range analysis.Check(tables) {
		out.Log.Warn("the tables fail their check", "fault", fault.String())
	}
	d, err := StartNode(ctx, node.Options{Config: c, Tables: tables, Log: out.Log, Audit: out.Audit})
	if err == nil {
		d.Metrics.ReadLostLines(out.Lost)
	}
	return d, err
}

// StartNode is Start for a caller that has the tables, or its own sockets.
func StartNode(ctx context.Context, options node.Options) (*Daemon, error) {
	c, log := options.Config, options.Log
	access, tlsConfig, err := readAccess(c)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", c.API.Listen)
	if err != nil {
		return nil, fmt.Errorf("api.listen: %w", err)
	}
	n, err := node.Start(ctx, options)
	if err != nil {
		return nil, errors.Join(err, listener.Close())
	}

	requests, endRequests := context.WithCancel(context.WithoutCancel(ctx))
	d := &Daemon{Node: n, API: listener.Addr(), endRequests: endRequests, server: &http.Server{
		Handler:        web.Handler(n, access),
		BaseContext:    func(net.Listener) context.Context { return requests },
		ConnState:      limitConnections(),
		MaxHeaderBytes: maxHeaderBytes,
		ReadTimeout:    requestTimeout,
		IdleTimeout:    2 * time.Minute,
		ErrorLog:       slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}}
	scheme := "http://"
	if tlsConfig != nil {
		scheme, listener = "https://", tls.NewListener(listener, tlsConfig)
	}
	go func() {
		if err := d.server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			log.Error("the API has stopped", "error", err)
		}
	}()
	log.Info("serving", "tables", options.Tables.Name, "hash", options.Tables.Hash, "sip", fmt.Sprint(n.Endpoints()), "api", scheme+d.API.String())
	return d, nil
}

// Close ends the event streams, lets other requests finish, and stops the node.
func (d *Daemon) Close() error {
	d.endRequests()
	ctx, cancel := context.WithTimeout(context.Background(), shutdownTimeout)
	defer cancel()
	if d.server.Shutdown(ctx) != nil {
		_ = d.server.Close() // a client that has stalled
	}
	return d.Node.Close()
}
