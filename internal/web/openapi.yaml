openapi: 3.1.0
info:
  title: iwfd
  version: "1"
  description: >-
    The API through which a radio gateway drives iwfd. Events, machines, states and
    notices are named by the tables in force. Responses may gain fields.
security:
  - token: []
  - {} # where api.token_file is not set

paths:
  /v1/events:
    post:
      operationId: sendEvent
      summary: Run a radio event
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RadioEvent"}
      responses:
        "202":
          description: Taken and stored. The peer's answer comes on the stream.
          content:
            application/json:
              schema:
                type: object
                required: [states, rows]
                properties:
                  states: {$ref: "#/components/schemas/States"}
                  rows: {type: array, items: {$ref: "#/components/schemas/Firing"}}
        "400": {$ref: "#/components/responses/Malformed"}
        "404": {$ref: "#/components/responses/Unknown"}
        "409": {$ref: "#/components/responses/Problem", description: The tables refuse the event in these `states`.}
        "413": {$ref: "#/components/responses/Problem", description: The body is over 64 KiB.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/state:
    get:
      operationId: getState
      summary: The states of a radio user in a group or, with no user, of a controlled group
      parameters:
        - {$ref: "#/components/parameters/group"}
        - {name: user, in: query, schema: {type: string}}
      responses:
        "200":
          description: The initial states if nothing has happened.
          content:
            application/json:
              schema:
                type: object
                required: [states]
                properties:
                  states: {$ref: "#/components/schemas/States"}
                  members:
                    type: array
                    items:
                      type: object
                      required: [id, states]
                      properties:
                        id: {type: string}
                        states: {$ref: "#/components/schemas/States"}
        "400": {$ref: "#/components/responses/Malformed"}
        "404": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/stream:
    get:
      operationId: followStream
      summary: Follow what the daemon does
      parameters:
        - {name: user, in: query, schema: {type: string}}
        - {name: group, in: query, schema: {type: string}}
        - name: type
          in: query
          explode: false
          schema: {type: array, items: {type: string, enum: [transition, message, floor, notice]}}
        - {name: recent, in: query, description: How many past events to begin with., schema: {type: integer, minimum: 0}}
        - {name: Last-Event-ID, in: header, description: Resumes after this event., schema: {type: string}}
      responses:
        "200":
          description: Server-sent events. The data of each is a StreamEvent, as JSON.
          content:
            text/event-stream:
              schema: {type: string}
        "400": {$ref: "#/components/responses/Malformed"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/media:
    put:
      operationId: attachMedia
      summary: Say where a radio user's voice in a group goes
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [user, group, address]
              additionalProperties: false
              properties:
                user: {type: string}
                group: {type: string}
                address: {type: string, examples: ["192.0.2.7:4000"]}
      responses:
        "200":
          description: Where the gateway sends its RTP.
          content:
            application/json:
              schema:
                type: object
                required: [send_to, payload_types]
                properties:
                  send_to: {type: string}
                  payload_types: {type: object, description: By codec., additionalProperties: {type: integer}}
        "400": {$ref: "#/components/responses/Malformed"}
        "404": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: detachMedia
      summary: Undo that
      parameters:
        - {$ref: "#/components/parameters/user"}
        - {$ref: "#/components/parameters/group"}
      responses:
        "204": {description: No voice is exchanged now.}
        "404": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/tables:
    get:
      operationId: getTables
      summary: Which tables are in force
      responses:
        "200": {$ref: "#/components/responses/Tables"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/reload:
    post:
      operationId: reload
      summary: Reread the configuration and the tables
      responses:
        "200": {$ref: "#/components/responses/Tables"}
        "422": {$ref: "#/components/responses/Problem", description: Refused for these `faults`. Nothing has changed.}
        default: {$ref: "#/components/responses/Problem"}

  /v1/overview:
    get:
      operationId: getOverview
      summary: Groups and radio users, the most urgent first
      tags: [console]
      parameters:
        - {name: search, in: query, description: A part of an ID., schema: {type: string}}
        - {name: groups_from, in: query, schema: {type: integer, minimum: 0}}
        - {name: users_from, in: query, schema: {type: integer, minimum: 0}}
      responses:
        "200":
          description: A page of each list, and the first alarms whatever the search.
          content:
            application/json:
              schema:
                type: object
                required: [now, alarms, alarm_count, groups, users]
                properties:
                  now: {type: string, format: date-time}
                  alarms: {type: array, items: {$ref: "#/components/schemas/Sign"}}
                  alarm_count: {type: integer}
                  groups: {$ref: "#/components/schemas/Page"}
                  users: {$ref: "#/components/schemas/Page"}
        "400": {$ref: "#/components/responses/Malformed"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/user:
    get:
      operationId: getUser
      summary: A radio user in a group, by default the most urgent of theirs
      tags: [console]
      parameters:
        - {$ref: "#/components/parameters/user"}
        - {name: group, in: query, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Detail"}
        "404": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/group:
    get:
      operationId: getGroup
      summary: A group with one of its users, by default the first
      tags: [console]
      parameters:
        - {$ref: "#/components/parameters/group"}
        - {name: user, in: query, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Detail"}
        "404": {$ref: "#/components/responses/Unknown"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/revision:
    get:
      operationId: getRevision
      summary: The radio events and the machines of the tables in force
      tags: [console]
      responses:
        "200":
          description: Each machine with its states, rows and diagram.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Revision"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/diff:
    get:
      operationId: getDiff
      summary: How the tables in force differ from a built-in revision
      tags: [console]
      parameters:
        - {name: from, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: The report of `iwfd diff --json`, and its text.
          content:
            application/json:
              schema:
                type: object
                required: [a, b, same, text]
                additionalProperties: true
                properties:
                  a: {type: string}
                  b: {type: string}
                  same: {type: boolean}
                  text: {type: string}
        "400": {$ref: "#/components/responses/Malformed"}
        default: {$ref: "#/components/responses/Problem"}

  /:
    get:
      operationId: getConsole
      summary: The console's page
      tags: [console]
      security: []
      responses:
        "200": {description: The page., content: {text/html: {}}}

  /console/{file}:
    get:
      operationId: getConsoleFile
      summary: A file of the console
      tags: [console]
      security: []
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: The file., content: {"*/*": {}}}
        "404": {description: There is no such file.}

  /healthz:
    get:
      operationId: getHealth
      summary: Whether the daemon takes requests
      security: []
      responses:
        "200":
          description: SIP is listening, and state is being stored.
          content:
            application/json:
              schema:
                type: object
                required: [status, tables_hash]
                properties:
                  status: {const: ok}
                  tables_hash: {type: string}
        default: {$ref: "#/components/responses/Problem"}

  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text format., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}

  /openapi.yaml:
    get:
      operationId: getOpenAPI
      summary: This document
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: The content of api.token_file.}

  parameters:
    user: {name: user, in: query, required: true, schema: {type: string}, example: "sip:7001@lmr.example.org"}
    group: {name: group, in: query, required: true, schema: {type: string}, example: "sip:fire@example.org"}

  responses:
    Problem:
      description: >-
        401 for a missing or wrong token; 403 for a foreign Host or Origin; 503 while
        state cannot be stored, or if no media port or stream is free.
      content: &problem
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Malformed:
      description: The request is malformed, or has an unknown key or name.
      content: *problem
    Unknown:
      description: The user or the group is not served here.
      content: *problem
    Tables:
      description: The tables in force.
      content:
        application/json:
          schema:
            type: object
            required: [name, title, hash, loaded]
            properties:
              name: {type: string}
              title: {type: string}
              hash: {type: string}
              loaded: {type: string, format: date-time}
              last_reload:
                type: object
                description: It took effect unless it has faults.
                required: [time]
                properties:
                  time: {type: string, format: date-time}
                  faults: {$ref: "#/components/schemas/Faults"}
                  needs_restart: {type: array, items: {type: string}}
    Detail:
      description: One user in one group, as one role sees it.
      content:
        application/json:
          schema:
            type: object
            required: [role, user, group, radio, states, choices]
            properties:
              role: {type: string}
              user: {type: string}
              group: {type: string}
              radio: {type: boolean, description: Radio events can be sent for them.}
              states: {$ref: "#/components/schemas/States"}
              timers: {$ref: "#/components/schemas/Timers"}
              choices: {type: array, description: "The first of a user's groups, or of a group's users.", items: {type: string}}

  schemas:
    RadioEvent:
      type: object
      required: [event, user, group]
      additionalProperties: false
      properties:
        event: {type: string, pattern: '^radio\.', examples: [radio.emergency]}
        user: {type: string, examples: ["sip:7001@lmr.example.org"]}
        group: {type: string, examples: ["sip:fire@example.org"]}
        with_alert: {type: boolean, description: Raises or cancels the alert too.}
        originated_by: {type: string, description: The user whose alert is cancelled.}
    States:
      type: object
      description: Each machine's state.
      additionalProperties: {type: string}
      examples: [{MES: set, MEG: MEG2}]
    Firing:
      type: object
      description: A row that fired. Only a machine's has `from` and `to`.
      required: [table, event, row]
      properties:
        table: {type: string}
        event: {type: string}
        from: {type: string}
        to: {type: string}
        clause: {type: string}
        assumed: {type: string, description: "Why the row exists, if it has no clause."}
        row: {type: string, description: "file:line:column"}
    Problem:
      type: object
      description: RFC 9457.
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        states: {$ref: "#/components/schemas/States"}
        faults: {$ref: "#/components/schemas/Faults"}
    Faults:
      type: array
      items:
        type: object
        required: [file, line, column, message]
        properties:
          file: {type: string}
          line: {type: integer, description: 0 for the file as a whole.}
          column: {type: integer}
          message: {type: string}

    StreamEvent:
      type: object
      required: [id, time]
      oneOf: [{required: [transition]}, {required: [message]}, {required: [floor]}, {required: [notice]}, {required: [missed]}]
      properties:
        id: {type: integer, format: int64}
        time: {type: string, format: date-time}
        role: {type: string}
        user: {type: string}
        group: {type: string}
        transition: {$ref: "#/components/schemas/Firing"}
        message:
          type: object
          description: A SIP message. Retransmissions are left out.
          required: [direction, peer, summary, text]
          properties:
            direction: &direction {type: string, enum: [sent, received]}
            peer: {type: string}
            summary: {type: string}
            flags: {type: object, additionalProperties: {type: string}}
            text: {type: string}
        floor:
          type: object
          description: A floor control message.
          required: [direction, summary]
          properties:
            direction: *direction
            summary: {type: string}
            indicator: {type: array, items: {type: string}}
            talker: {type: string}
            seconds: {type: integer}
            cause: {type: integer}
            position: {type: integer}
        notice:
          type: object
          description: What the tables tell the radio side.
          required: [name]
          properties:
            name: {type: string}
            caller: {type: string}
            originated_by: {type: string}
            outcome: {type: string}
            status: {type: integer}
            warnings: {type: array, items: {type: string}}
            talker: {type: string}
            seconds: {type: integer}
            cause: {type: integer}
            position: {type: integer}
        missed:
          type: object
          description: A gap in the stream. Read the states again.
          required: [cause]
          properties:
            cause: {type: string, enum: [overrun, restart]}
            count: {type: integer}

    Page:
      type: object
      required: [from, size, total, entries]
      properties:
        from: {type: integer}
        size: {type: integer, description: Of a full page.}
        total: {type: integer}
        entries:
          type: array
          items:
            type: object
            required: [id, signs]
            properties:
              id: {type: string}
              signs: {type: array, items: {$ref: "#/components/schemas/Sign"}}
              more: {type: integer, description: Signs that are left out.}
              type: {type: string}
              controller: {type: string}
              members: {type: integer}
    Sign:
      type: object
      description: Something that a state shows.
      required: [shows]
      properties:
        shows: {type: string}
        group: {type: string}
        by: {type: string, description: "Who raised it, or is talking."}
        since: {type: string, format: date-time}
        timers: {$ref: "#/components/schemas/Timers"}
    Timers:
      type: array
      items:
        type: object
        required: [name, deadline]
        properties:
          name: {type: string}
          deadline: {type: string, format: date-time}
    Revision:
      type: object
      required: [hash, source, built_in, radio_events, machines]
      properties:
        hash: {type: string}
        source: {type: string}
        built_in: {type: array, items: {type: string}}
        radio_events:
          type: array
          items:
            type: object
            required: [name, help, with_alert, originated_by]
            properties:
              name: {type: string}
              help: {type: string}
              with_alert: {type: boolean}
              originated_by: {type: boolean}
        machines:
          type: array
          items:
            type: object
            required: [role, name, title, per, initial, states, rows, svg]
            properties:
              role: {type: string}
              name: {type: string}
              title: {type: string}
              basis: {type: string}
              per: {type: string}
              initial: {type: string}
              svg: {type: string}
              states:
                type: array
                items:
                  type: object
                  required: [name, title]
                  properties:
                    name: {type: string}
                    title: {type: string}
                    shows: {type: string}
              rows:
                type: array
                items:
                  type: object
                  required: [file, line, column, text]
                  properties:
                    file: {type: string}
                    line: {type: integer}
                    column: {type: integer}
                    clause: {type: string}
                    assumed: {type: string}
                    text: {type: string}
