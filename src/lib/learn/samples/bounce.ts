import { withCrlf } from './wire.js';

export const bounce = (): string =>
  withCrlf(`Return-Path: <>
Received: from mail.garden.example (mail.garden.example [198.51.100.14])
 by inbox.garden.example with LMTP id 3d90c2
 for <ines@garden.example>; Tue, 5 May 2026 13:41:12 +0000
From: Mail system <mailer-daemon@garden.example>
To: ines@garden.example
Subject: Not delivered: Compost for the spring beds
Date: Tue, 5 May 2026 13:41:11 +0000
Message-ID: <report.3d90c2@mail.garden.example>
In-Reply-To: <compost.91e4@garden.example>
Auto-Submitted: auto-replied
MIME-Version: 1.0
Content-Type: multipart/report; report-type=delivery-status;
 boundary="report-3d90c2"

--report-3d90c2
Content-Type: text/plain; charset=us-ascii

Your message has not reached two of its recipients.

ordres@nursery.example does not exist. Check the spelling and send it again.
mei@example.net has a full mailbox. We will keep trying until Friday.

--report-3d90c2
Content-Type: message/delivery-status

Reporting-MTA: dns; mail.garden.example
Arrival-Date: Tue, 5 May 2026 13:41:08 +0000

Final-Recipient: rfc822; ordres@nursery.example
Action: failed
Status: 5.1.1
Remote-MTA: dns; mx.nursery.example
Diagnostic-Code: smtp; 550 5.1.1 No mailbox by that name here

Final-Recipient: rfc822; mei@example.net
Action: delayed
Status: 4.2.2
Remote-MTA: dns; mx.example.net
Diagnostic-Code: smtp; 452 4.2.2 Mailbox is over its quota
Will-Retry-Until: Fri, 8 May 2026 13:41:08 +0000

--report-3d90c2
Content-Type: message/rfc822

From: Ines Okafor <ines@garden.example>
To: Fernhill Nursery <ordres@nursery.example>
Cc: Mei Tanaka <mei@example.net>
Subject: Compost for the spring beds
Date: Tue, 5 May 2026 14:41:05 +0100
Message-ID: <compost.91e4@garden.example>

Hello,

Could you bring twelve bags of peat-free compost on Friday morning?
Mei will be at the east gate from nine.

Thank you,
Ines

--report-3d90c2--
`);
